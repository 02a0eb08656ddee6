// One control of each kind, a curve that follows two of the knobs, and a meter that moves by itself.
#include "editor.h"

#include "bridge.h"
#include "bugs.h"

namespace {

using juce::Slider;
using juce::String;
using Bounds = juce::Rectangle<int>;
using State = juce::AudioProcessorValueTreeState;

constexpr int kWidth = 560, kHeight = 330;

class Meter : public juce::Component, juce::Timer {
 public:
  Meter() { startTimerHz(20); }

 private:
  void timerCallback() override {
    level_ = random_.nextFloat();
    repaint();
  }
  void paint(juce::Graphics& g) override {
    g.fillAll(juce::Colours::black);
    g.setColour(juce::Colours::limegreen);
    g.fillRect(getLocalBounds().removeFromBottom(proportionOfHeight(level_)));
  }

  juce::Random random_;
  float level_ = 0;
};

class Curve : public juce::Component {
 public:
  explicit Curve(State& state)
      : gain_(*state.getParameter("Gain")),
        cutoff_(*state.getParameter("Cutoff")),
        on_gain_(gain_, [this](float) { repaint(); }),
        on_cutoff_(cutoff_, [this](float) { repaint(); }) {}

 private:
  void paint(juce::Graphics& g) override {
    g.fillAll(juce::Colours::black);
    const float x = cutoff_.getValue() * getWidth(), y = (0.9f - 0.8f * gain_.getValue()) * getHeight();
    g.setColour(juce::Colours::orange);
    g.drawLine(0, y, x, y, 2);
    g.drawLine(x, y, x + 40, getHeight(), 2);
  }

  juce::RangedAudioParameter &gain_, &cutoff_;
  juce::ParameterAttachment on_gain_, on_cutoff_;
};

// Ties a slider to a parameter as SliderParameterAttachment does, but with room for mistakes.
class Knob : public Slider {
 public:
  Knob(juce::RangedAudioParameter& parameter, SliderStyle style)
      : Slider(style, style == LinearHorizontal || style == IncDecButtons ? TextBoxRight : TextBoxBelow),
        changes(&parameter),
        automation_(parameter, [this](float value) {
          if (follows) setValue(value, juce::dontSendNotification);
        }) {
    const auto range = parameter.getNormalisableRange();
    setNormalisableRange({range.start, range.end, range.interval, range.skew});
    setNumDecimalPlacesToDisplay(range.interval > 0 && range.interval < 1 ? 1 : 0);
    if (parameter.label.isNotEmpty()) setTextValueSuffix(" " + parameter.label);
    setTextBoxStyle(getTextBoxPosition(), false, 70, 20);
    automation_.sendInitialUpdate();
    onDragStart = [this] { changes->beginChangeGesture(); };
    onDragEnd = [this] { changes->endChangeGesture(); };
  }

  juce::RangedAudioParameter* changes;
  bool follows = true, sends = true;

 private:
  void valueChanged() override {
    if (sends) changes->setValueNotifyingHost(valueToProportionOfLength(getValue()));
  }

  juce::ParameterAttachment automation_;
};

class Editor : public juce::AudioProcessorEditor {
 public:
  explicit Editor(State& state) : AudioProcessorEditor(state.processor), state_(state), curve_(state) {
    if (HasBug("no-logo")) HideLogo(*this);
    AddSliders();
    AddButtons();
    Place(curve_, {20, 230, 300, 80});
    Place(meter_, {520, 30, 20, 280});
    setSize(kWidth, kHeight);
    on_invert_.sendInitialUpdate();
    on_shape_.sendInitialUpdate();
  }

 private:
  juce::RangedAudioParameter& Parameter(const String& name) { return *state_.getParameter(name); }

  void Place(Component& child, Bounds bounds, const String& caption = {}) {
    addAndMakeVisible(child);
    child.setBounds(bounds);
    if (caption.isEmpty()) return;
    auto* label = captions_.add(new juce::Label({}, caption));
    label->setJustificationType(juce::Justification::centred);
    label->attachToComponent(&child, false);
  }

  Knob& AddKnob(const String& name, Slider::SliderStyle style, Bounds bounds, const String& caption = {}) {
    auto& knob = *knobs_.add(new Knob(Parameter(name), style));
    Place(knob, bounds, caption.isEmpty() ? name : caption);
    return knob;
  }

  void AddSliders() {
    const bool traded = HasBug("traded-parameters");
    auto& gain = AddKnob(traded ? "Pan" : "Gain", Slider::RotaryVerticalDrag, {20, 30, 90, 100},
                         HasBug("caption") ? "Level" : "Gain");
    gain.follows = !HasBug("no-redraw");
    if (HasBug("colour")) gain.setColour(Slider::rotarySliderFillColourId, juce::Colours::red);

    auto& pan = AddKnob(traded || HasBug("swapped-parameter") ? "Gain" : "Pan", Slider::RotaryHorizontalDrag,
                        {HasBug("position") ? 132 : 120, 30, 90, 100}, "Pan");
    if (HasBug("wrong-parameter")) pan.changes = &Parameter("Drift");
    pan.sends = !HasBug("no-parameter");
    pan.setEnabled(!HasBug("disabled"));

    AddKnob("Cutoff", Slider::Rotary, {230, 30, 90, 100});
    auto& mix = AddKnob("Mix", Slider::LinearVertical, {430, 30, 70, 280});
    if (HasBug("open-gesture")) mix.onDragEnd = nullptr;
    if (!HasBug("removed")) AddKnob("Width", Slider::LinearHorizontal, {20, 175, 300, 30});
    AddKnob("Voices", Slider::IncDecButtons, {335, 200, 90, 48})
        .setTextBoxStyle(Slider::TextBoxBelow, false, 70, 20);
  }

  void AddButtons() {
    Place(invert_, {335, 280, 90, 24});
    invert_.onClick = [this] {
      const float value = invert_.getToggleState();
      if (HasBug("no-gesture"))
        Parameter("Invert").setValueNotifyingHost(value);
      else
        on_invert_.setValueAsCompleteGesture(value);
    };

    Place(mode_, {335, 40, 90, 24}, "Mode");
    mode_.addItemList(Parameter("Mode").getAllValueStrings(), 1);
    if (HasBug("deaf-list")) {
      mode_.setSelectedItemIndex(*state_.getRawParameterValue("Mode"), juce::dontSendNotification);
      mode_.onChange = [this] { to_mode_.setValueAsCompleteGesture(mode_.getSelectedItemIndex()); };
    } else {
      on_mode_.emplace(Parameter("Mode"), mode_);
    }

    // Each click takes the next choice.
    Place(shape_, {335, 120, 90, 24}, "Shape");
    shape_.onClick = [this] {
      const int next = (static_cast<int>(*state_.getRawParameterValue("Shape")) + 1) % 3;
      on_shape_.setValueAsCompleteGesture(next);
    };
  }

  void paint(juce::Graphics& g) override { g.fillAll(juce::Colour(0xff323e44)); }

  // Hosts also make editors that they never show, only to ask for their size.
  void parentHierarchyChanged() override {
    static int shown = 0;
    if (bridge_ || !getPeer()) return;
    if (++shown > 1 && HasBug("crash-on-reopen")) std::abort();
    bridge_.emplace("Tone");
  }

  State& state_;
  Curve curve_;
  Meter meter_;
  juce::ToggleButton invert_{"Invert"};
  juce::ComboBox mode_;
  juce::TextButton shape_;
  juce::OwnedArray<Knob> knobs_;
  juce::OwnedArray<juce::Label> captions_;
  std::optional<juce::ComboBoxParameterAttachment> on_mode_;
  juce::ParameterAttachment to_mode_{Parameter("Mode"), [](float) {}};
  juce::ParameterAttachment on_invert_{Parameter("Invert"), [this](float on) {
                                         if (HasBug("deaf-switch")) return;
                                         invert_.setToggleState(on > 0.5f, juce::dontSendNotification);
                                         if (HasBug("resize"))
                                           setSize(kWidth, kHeight + (on > 0.5f ? 100 : 0));
                                       }};
  juce::ParameterAttachment on_shape_{Parameter("Shape"), [this](float index) {
                                        shape_.setButtonText(Parameter("Shape").getAllValueStrings()[index]);
                                      }};
  std::optional<mac_bridge::Bridge> bridge_;
};

}  // namespace

juce::AudioProcessorEditor* MakeEditor(State& state) { return new Editor(state); }
