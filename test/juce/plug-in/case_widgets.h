// The controls of cases.cpp that draw themselves.
#pragma once

#include <juce_audio_processors/juce_audio_processors.h>

#include <fstream>

inline void NoteHarm(const char* what) {
  if (const char* path = std::getenv("PLUGIN_LOG")) std::ofstream(path, std::ios::app) << what << '\n';
}

// Shows its parameter's text, and is redrawn when that changes.
class Field : public juce::Component {
 public:
  explicit Field(juce::RangedAudioParameter& parameter)
      : parameter_(parameter), attachment_(parameter, [this](float) { repaint(); }) {}

 protected:
  void paint(juce::Graphics& g) override {
    g.fillAll(juce::Colours::teal);
    g.setColour(juce::Colours::white);
    g.drawText(parameter_.getCurrentValueAsText(), getLocalBounds(), juce::Justification::centred);
  }

  juce::RangedAudioParameter& parameter_;
  juce::ParameterAttachment attachment_;
};

// It hides the pointer during a drag, and puts it back afterwards.
class DraggedField : public Field {
 public:
  DraggedField(juce::RangedAudioParameter& parameter, float pixels_for_range, bool is_stepped)
      : Field(parameter), pixels_(pixels_for_range), is_stepped_(is_stepped) {}

 private:
  void mouseDown(const juce::MouseEvent& event) override {
    event.source.enableUnboundedMouseMovement(true);
    start_ = parameter_.getValue();
    parameter_.beginChangeGesture();
  }
  void mouseDrag(const juce::MouseEvent& event) override {
    const float value = start_ - event.getDistanceFromDragStartY() / pixels_;
    parameter_.setValueNotifyingHost(is_stepped_ ? parameter_.convertTo0to1(parameter_.convertFrom0to1(value))
                                                 : value);
  }
  void mouseUp(const juce::MouseEvent& event) override {
    parameter_.endChangeGesture();
    event.source.enableUnboundedMouseMovement(false);
    juce::Desktop::setMousePosition(event.getMouseDownScreenPosition());
  }
  void mouseDoubleClick(const juce::MouseEvent&) override {
    attachment_.setValueAsCompleteGesture(parameter_.convertFrom0to1(parameter_.getDefaultValue()));
  }

  const float pixels_;
  const bool is_stepped_;
  float start_ = 0;
};

class MenuField : public Field {
 public:
  // `rows` has the index of each row's choice, or -1 for the row that loads a file.
  MenuField(juce::RangedAudioParameter& parameter, std::vector<int> rows)
      : Field(parameter), rows_(std::move(rows)) {}

 private:
  static constexpr int kLoad = 100;

  void mouseUp(const juce::MouseEvent&) override {
    const auto texts = parameter_.getAllValueStrings();
    juce::PopupMenu menu;
    for (const int row : rows_) {
      if (row >= 0) {
        menu.addItem(row + 1, texts[row], true, texts[row] == parameter_.getCurrentValueAsText());
      } else {
        menu.addSeparator();
        menu.addItem(kLoad, "Load a file");
      }
    }
    menu.showMenuAsync(juce::PopupMenu::Options().withTargetComponent(this),
                       [self = SafePointer<MenuField>(this)](int id) {
                         if (id == kLoad) return NoteHarm("load");
                         if (self && id > 0) self->attachment_.setValueAsCompleteGesture(id - 1);
                       });
  }

  const std::vector<int> rows_;
};

class PowerSwitch : public Field {
 public:
  using Field::Field;

 private:
  void paint(juce::Graphics& g) override {
    g.setColour(parameter_.getValue() > 0.5f ? juce::Colours::orange : juce::Colours::grey);
    g.drawEllipse(getLocalBounds().reduced(2).toFloat(), 2);
    g.fillRect(getWidth() / 2 - 1, 0, 2, getHeight() / 2);
  }
  void mouseUp(const juce::MouseEvent& event) override {
    if (contains(event.getPosition())) attachment_.setValueAsCompleteGesture(parameter_.getValue() < 0.5f);
  }
};

class BandAdder : public juce::Component {
 public:
  explicit BandAdder(juce::AudioProcessorValueTreeState& state) : state_(state) {}

 private:
  int Bands() const { return state_.state.getProperty("bands", 0); }
  void paint(juce::Graphics& g) override {
    g.fillAll(juce::Colours::black);
    g.setColour(juce::Colours::orange);
    for (int band = 0; band < Bands(); band++) g.fillRect(getWidth() - 12 - 16 * band, 4, 8, getHeight() - 8);
  }
  void mouseDown(const juce::MouseEvent&) override {
    state_.state.setProperty("bands", Bands() + 1, nullptr);
    repaint();
  }

  juce::AudioProcessorValueTreeState& state_;
};
