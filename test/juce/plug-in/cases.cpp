#include "cases.h"

#include "bridge.h"
#include "case_widgets.h"
#include "editor.h"
#include "toolkit_knobs.h"

namespace {

using juce::String;
using Bounds = juce::Rectangle<int>;
using State = juce::AudioProcessorValueTreeState;

String Cases() { return juce::SystemStats::getEnvironmentVariable("PLUGIN_CASES", {}); }
bool HasCase(const char* name) { return juce::StringArray::fromTokens(Cases(), ",", {}).contains(name); }

// Each case has a column of its own.
class Editor : public juce::AudioProcessorEditor {
 public:
  Editor(State& state, int& page) : AudioProcessorEditor(state.processor), state_(state), page_(page) {
    HideLogo(*this);
    if (HasCase("tabs")) AddTabs();
    if (HasCase("adder")) Add(new BandAdder(state), Column(200).withHeight(60));
    if (HasCase("overshoot")) Add(new DraggedField(Parameter("Level"), 133, false), Column().withHeight(24));
    if (HasCase("coarse")) Add(new DraggedField(Parameter("Pitch"), 40 * 24, true), Column().withHeight(24));
    if (HasCase("shuffled")) Add(new MenuField(Parameter("Model"), {3, 0, 4, 2, 1}), Column().withHeight(24));
    if (HasCase("short")) Add(new MenuField(Parameter("Mallet"), {0, 6, 4, -1}), Column().withHeight(24));
    if (HasCase("power")) AddPanel();
    if (HasCase("mode")) AddMode();
    if (HasCase("namesakes")) AddPair("drive1", "drive2");
    if (HasCase("linked")) AddLinked();
    if (HasCase("stock")) AddStock();
    if (HasCase("toolkits")) {
      Add(new LockingDial(Parameter("Locked")), Column().withHeight(80));
      Add(new CircularDial(Parameter("Round")), Column().withHeight(80));
      Add(new FineDial(Parameter("Fine")), Column().withHeight(80));
    }
    if (HasCase("wide")) {
      AddKnob("Near", Column(2000).withSize(80, 80));
      AddKnob("Far", Column().withHeight(80));
    }
    setSize(left_, 240);
  }

 private:
  juce::RangedAudioParameter& Parameter(const String& id) { return *state_.getParameter(id); }

  Bounds Column(int width = 80) { return {std::exchange(left_, left_ + width + 20), 20, width, 200}; }

  template <class Part>
  Part& Add(Part* part, Bounds bounds) {
    addAndMakeVisible(parts_.add(part));
    part->setBounds(bounds);
    return *part;
  }

  juce::Slider& AddKnob(const String& id, Bounds bounds) {
    auto& knob = Add(new juce::Slider(juce::Slider::RotaryVerticalDrag, juce::Slider::NoTextBox), bounds);
    sliders_.add(new juce::SliderParameterAttachment(Parameter(id), knob));
    return knob;
  }

  void AddPair(const String& upper, const String& lower) {
    auto column = Column();
    AddKnob(upper, column.removeFromTop(80));
    AddKnob(lower, column.removeFromBottom(80));
  }

  void OnChange(const String& id, std::function<void(float)> follow) {
    followers_.add(new juce::ParameterAttachment(Parameter(id), std::move(follow)))->sendInitialUpdate();
  }

  void AddTabs() {
    auto column = Column(180);
    auto bar = column.removeFromTop(28);
    column.removeFromTop(60);
    juce::Component* knobs[] = {&AddKnob("Front", column.removeFromLeft(80)),
                                &AddKnob("Back", column.removeFromRight(80))};
    const auto turn = [this, front = knobs[0], back = knobs[1]](int page) {
      page_ = page;
      front->setVisible(page == 0);
      back->setVisible(page == 1);
    };
    for (const int page : {0, 1}) {
      auto& tab = Add(new juce::TextButton(page ? "Two" : "One"), bar.removeFromLeft(90).withWidth(70));
      tab.setTriggeredOnMouseDown(true);
      tab.onClick = [turn, page] { turn(page); };
    }
    turn(page_);
  }

  void AddPanel() {
    auto area = Column(260);
    auto bar = area.removeFromTop(24);
    const int first = parts_.size();
    Add(new juce::TextButton("Erase"), bar.removeFromLeft(60)).onClick = [] { NoteHarm("erase"); };
    for (const char* id : {"Rate", "Depth", "Spread"}) {
      auto cell = area.removeFromLeft(86).withTrimmedTop(20);
      AddKnob(id, cell.removeFromTop(80));
      Add(new juce::Label({}, id), cell.withTrimmedTop(8).withHeight(20));
    }
    OnChange("Power", [this, first, last = parts_.size()](float on) {
      for (int part = first; part < last; part++) parts_[part]->setAlpha(on > 0.5f ? 1 : 0.4f);
    });
    Add(new PowerSwitch(Parameter("Power")), bar.removeFromRight(18).withHeight(18));
  }

  void AddMode() {
    auto column = Column();
    Add(new MenuField(Parameter("Route"), {0, 1, 2}), column.removeFromTop(24));
    const auto place = column.withTrimmedTop(40).withHeight(80);
    OnChange("Route", [blend = &AddKnob("Blend", place), split = &AddKnob("Split", place)](float route) {
      blend->setVisible(route < 0.5f);
      split->setVisible(route >= 0.5f);
    });
  }

  void AddLinked() {
    auto column = Column();
    auto& right = AddKnob("Right", column.removeFromBottom(80));
    auto& left = AddKnob("Left", column.removeFromBottom(80));
    left.onValueChange = [&left, &right] {
      if (left.isMouseButtonDown()) right.setValue(100 - left.getValue(), juce::sendNotificationSync);
    };
  }

  void AddStock() {
    auto column = Column();
    AddKnob("Drive", column.removeFromTop(80)).setTitle("Heat");
    auto& mode = Add(new juce::ComboBox, column.removeFromBottom(24));
    mode.addItemList({"LP", "BP", "HP"}, 1);
    boxes_.add(new juce::ComboBoxParameterAttachment(Parameter("Filter"), mode));
    auto& boost = Add(new juce::TextButton("More"), column.withTrimmedTop(40).withHeight(24));
    boost.setClickingTogglesState(true);
    buttons_.add(new juce::ButtonParameterAttachment(Parameter("Boost"), boost));

    column = Column();
    ShowAs(AddKnob("Mix", column.removeFromTop(80)), 0.1, 0);
    ShowAs(AddKnob("Tone", column.removeFromBottom(80)), 0.5, 1000);
  }

  static void ShowAs(juce::Slider& knob, double factor, double offset) {
    knob.textFromValueFunction = [=](double value) { return String(factor * value + offset, 1); };
    knob.valueFromTextFunction = [=](const String& text) {
      return (text.getDoubleValue() - offset) / factor;
    };
  }

  void parentHierarchyChanged() override {
    if (!bridge_ && getPeer()) bridge_.emplace("Tone");
  }

  void paint(juce::Graphics& g) override { g.fillAll(juce::Colour(0xff323e44)); }

  State& state_;
  int& page_;
  int left_ = 20;
  juce::OwnedArray<juce::Component> parts_;
  juce::OwnedArray<juce::SliderParameterAttachment> sliders_;
  juce::OwnedArray<juce::ComboBoxParameterAttachment> boxes_;
  juce::OwnedArray<juce::ButtonParameterAttachment> buttons_;
  juce::OwnedArray<juce::ParameterAttachment> followers_;
  std::optional<mac_bridge::Bridge> bridge_;
};

}  // namespace

bool HasCases() { return Cases().isNotEmpty(); }

State::ParameterLayout CaseParameters() {
  State::ParameterLayout layout;
  const auto number = [&](const String& id, juce::NormalisableRange<float> range, float start,
                          String name = {}) {
    layout.add(std::make_unique<juce::AudioParameterFloat>(id, name.isEmpty() ? id : name, range, start));
  };
  const auto percents = [&](std::initializer_list<const char*> ids, const String& name = {}) {
    for (const char* id : ids) number(id, {0, 100, 0.1f}, 20, name);
  };
  const auto choice = [&](const String& id, const juce::StringArray& texts) {
    layout.add(std::make_unique<juce::AudioParameterChoice>(id, id, texts, 0));
  };
  if (HasCase("tabs")) percents({"Front", "Back"});
  if (HasCase("adder")) percents({"Hidden"});
  if (HasCase("overshoot")) number("Level", {0, 1, 0.01f}, 0.25f);
  if (HasCase("coarse")) number("Pitch", {-12, 12, 1}, -3);
  if (HasCase("shuffled")) choice("Model", {"String", "Beam", "Plate", "Bell", "Drum"});
  if (HasCase("short"))
    choice("Mallet", {"Impulse", "Spare 1", "Spare 2", "Spare 3", "Wood", "Spare 4", "Metal"});
  if (HasCase("power")) {
    layout.add(std::make_unique<juce::AudioParameterBool>("Power", "Power", true));
    percents({"Rate", "Depth", "Spread"});
  }
  if (HasCase("mode")) {
    choice("Route", {"Parallel", "Serial", "Cross"});
    percents({"Blend"});
    number("Split", {0, 100, 0.1f}, 70);
  }
  if (HasCase("namesakes")) percents({"drive1", "drive2", "drive3"}, "Drive");
  if (HasCase("linked")) percents({"Right", "Left"});
  if (HasCase("toolkits")) percents({"Locked", "Round", "Fine"});
  if (HasCase("wide")) percents({"Near", "Far"});
  if (HasCase("stock")) {
    const auto quantity = [&](const String& id, juce::NormalisableRange<float> range, float start,
                              const char* unit) {
      layout.add(std::make_unique<juce::AudioParameterFloat>(
          id, id, range, start, juce::AudioParameterFloatAttributes().withLabel(unit)));
    };
    quantity("Drive", {0, 24}, 6, "dB");
    quantity("Mix", {0, 100, 5}, 80, "%");
    quantity("Tone", {200, 8000, 1}, 2000, "Hz");
    choice("Filter", {"Lowpass", "Bandpass", "Highpass"});
    layout.add(std::make_unique<juce::AudioParameterBool>("Boost", "Boost", false));
  }
  return layout;
}

juce::AudioProcessorEditor* MakeCasesEditor(State& state, int& page) { return new Editor(state, page); }
