#pragma once

#include <juce_audio_processors/juce_audio_processors.h>

#include <functional>
#include <memory>

#include "channel.h"

namespace axspec {

// Shows an editor, and follows its size. It has no title bar, so that its frame is the editor's everywhere.
class EditorWindow : public juce::Component {
 public:
  EditorWindow(const juce::String& title, std::unique_ptr<juce::AudioProcessorEditor> editor)
      : juce::Component(title), editor_(std::move(editor)) {
    setOpaque(true);
    addAndMakeVisible(*editor_);
    Fit();
    addToDesktop(juce::ComponentPeer::windowAppearsOnTaskbar);
    setVisible(true);
    toFront(true);
  }

  // The editor has to leave its native parent while that exists.
  ~EditorWindow() override { editor_.reset(); }

  juce::var Frame() const {
    // JUCE may scale its coordinates. The desktop's are pixels on Linux, and points on a Mac.
    const auto frame = (getScreenBounds().toDouble() * getPeer()->getPlatformScaleFactor()).toNearestInt();
    return Object({{"x", frame.getX()},
                   {"y", frame.getY()},
                   {"width", frame.getWidth()},
                   {"height", frame.getHeight()}});
  }

  // How far it reaches beyond the part of the screen that the Dock and the menu bar leave.
  juce::var Overhang() const {
    const auto* display = juce::Desktop::getInstance().getDisplays().getDisplayForPoint(getScreenPosition());
    const auto beyond = display ? getScreenBounds().getBottomRight() - display->userArea.getBottomRight()
                                : juce::Point<int>();
    const double scale = getPeer()->getPlatformScaleFactor();
    return Object({{"width", juce::jmax(0, beyond.x) * scale}, {"height", juce::jmax(0, beyond.y) * scale}});
  }

  // As by a drag of the window's corner. `size` is in the desktop's units.
  void Resize(juce::Rectangle<double> size) {
    const auto wanted = (size / getPeer()->getPlatformScaleFactor()).toNearestInt();
    // JUCE asks a VST3 itself, and for the others has only this.
    if (!is_vst3() && !editor_->isResizable()) return;
    editor_->setSize(wanted.getWidth(), wanted.getHeight());
    // Round a view that has stayed as it was, JUCE's editor would keep the new size.
    if (const auto* view = editor_->getChildComponent(0); view && is_vst3())
      editor_->setSize(view->getWidth(), view->getHeight());
  }

  void Scale(float factor) { editor_->setScaleFactor(factor); }

  std::function<void()> on_resize;
  // Until a window manager has placed a window, X reports it as one pixel at the origin, and JUCE would keep
  // it so. A new window therefore insists on its frame.
  bool is_new = true;

 private:
  bool is_vst3() const {
    return static_cast<juce::AudioPluginInstance&>(editor_->processor)
               .getPluginDescription()
               .pluginFormatName == "VST3";
  }

  void paint(juce::Graphics& graphics) override { graphics.fillAll(juce::Colours::black); }
  void childBoundsChanged(juce::Component*) override { Fit(); }
  void userTriedToCloseWindow() override {}

  void moved() override {
    if (is_new && getPosition() != place_) Fit();
    if (!is_new) place_ = getPosition();
  }

  void resized() override {
    if (is_new && editor_ && getLocalBounds() != editor_->getLocalBounds()) Fit();
    if (on_resize) on_resize();
  }

  // It opens clear of the screen's edges, and then moves only to stay on the screen.
  void Fit() {
    if (!editor_) return;
    const int width = juce::jmax(1, editor_->getWidth());
    const int height = juce::jmax(1, editor_->getHeight());
    const auto* display = juce::Desktop::getInstance().getDisplays().getPrimaryDisplay();
    const auto screen = display ? display->userArea : juce::Rectangle<int>();
    const auto place = [this](int now, int start, int spare) {
      spare = juce::jmax(0, spare);
      return start + (isOnDesktop() ? juce::jlimit(0, spare, now - start) : juce::jmin(kMargin, spare / 2));
    };
    place_ = {place(place_.x, screen.getX(), screen.getWidth() - width),
              place(place_.y, screen.getY(), screen.getHeight() - height)};
    setBounds(place_.x, place_.y, width, height);
  }

  // Room for dragging a knob through its whole range.
  static constexpr int kMargin = 260;

  juce::Point<int> place_;
  std::unique_ptr<juce::AudioProcessorEditor> editor_;
};

}  // namespace axspec
