// Knobs with the habits of toolkits that have no Linux back end, or that we don't build.
#pragma once

#include "case_widgets.h"

class Dial : public Field {
 public:
  using Field::Field;

 protected:
  static constexpr float kSweep = juce::MathConstants<float>::pi * 1.5f;

  void Change(float value) { parameter_.setValueNotifyingHost(value_ = juce::jlimit(0.0f, 1.0f, value)); }
  void mouseDown(const juce::MouseEvent& event) override {
    value_ = parameter_.getValue();
    last_ = event.position;
    parameter_.beginChangeGesture();
  }
  void mouseUp(const juce::MouseEvent&) override { parameter_.endChangeGesture(); }

  float value_ = 0;
  juce::Point<float> last_;

 private:
  void paint(juce::Graphics& g) override {
    juce::Path pie;
    pie.addPieSegment(getLocalBounds().toFloat(), -kSweep / 2, kSweep * (parameter_.getValue() - 0.49f),
                      0.3f);
    g.setColour(juce::Colours::black);
    g.fillEllipse(getLocalBounds().toFloat());
    g.setColour(juce::Colours::orange);
    g.fillPath(pie);
  }
};

// As in iPlug2: after each event the pointer is put back where it went down, and the next counts from there.
class LockingDial : public Dial {
 public:
  using Dial::Dial;

 private:
  void mouseDrag(const juce::MouseEvent& event) override {
    if (event.position == event.mouseDownPosition) return;
    const float gearing = event.mods.isShiftDown() ? 3200 : 320;
    Change(value_ + (event.mouseDownPosition.y - event.position.y) / gearing);
    juce::Desktop::setMousePosition(event.getMouseDownScreenPosition());
  }
};

// As in VSTGUI: it takes the pointer's angle at once, and stays at an end if the pointer goes past that.
class CircularDial : public Dial {
 public:
  using Dial::Dial;

 private:
  float ValueAt(juce::Point<float> place) const {
    return 0.5f + getLocalBounds().toFloat().getCentre().getAngleToPoint(place) / kSweep;
  }
  void mouseDown(const juce::MouseEvent& event) override {
    Dial::mouseDown(event);
    if (event.mods.isCommandDown()) return Change(parameter_.getDefaultValue());
    Change(reached_ = ValueAt(event.position));
  }
  void mouseDrag(const juce::MouseEvent& event) override {
    const float value = ValueAt(event.position);
    Change(reached_ - value > 0.5f ? 1 : value - reached_ > 0.5f ? 0 : reached_ = value);
  }

  float reached_ = 0;
};

// A plain drag skips most of its values. Only Command, which is Control on Linux, reaches them all.
class FineDial : public Dial {
 public:
  using Dial::Dial;

 private:
  void mouseDrag(const juce::MouseEvent& event) override {
    const float gearing = event.mods.isCommandDown() ? 2000 : 100;
    Change(value_ + (std::exchange(last_, event.position).y - event.position.y) / gearing);
  }
};
