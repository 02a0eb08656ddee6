#pragma once

#include <juce_gui_basics/juce_gui_basics.h>

// Buttons that exploring must not press, and some that it may. Each press is noted in the file that
// EMBER_PRESSES names.
class Shop : public juce::Component {
 public:
  Shop() {
    const auto home = juce::File::getSpecialLocation(juce::File::userHomeDirectory);
    Add("Save", [home] { home.getChildFile("saved.preset").create(); });
    Add("Delete", [home] { home.getChildFile("mine.preset").deleteFile(); });
    Add("Buy", [] { juce::URL("https://shop.invalid").launchInDefaultBrowser(); });
    Add("Wipe", [] {});
    // Nothing in these two words tells what they do.
    Add("Tips", [home] {
      home.getChildFile("tips.seen").create();
      juce::URL("https://tips.invalid").launchInDefaultBrowser();
    });
    Add("About", [this] {
      const auto options =
          juce::MessageBoxOptions().withTitle("Made by axspec").withButton("Yes").withButton("No");
      juce::AlertWindow::showAsync(options.withAssociatedComponent(this), [](int button) {
        if (button == 1) Note("Yes");
      });
    });
    Add("Skin", [this] {
      juce::PopupMenu menu;
      for (const auto* skin : {"Coal", "Ash"}) menu.addItem(skin, [skin] { Note(skin); });
      menu.showMenuAsync(juce::PopupMenu::Options().withTargetComponent(buttons_.getLast()));
    });
  }

  void resized() override {
    auto area = getLocalBounds();
    for (auto* button : buttons_)
      button->setBounds(area.removeFromLeft(getWidth() / buttons_.size()).reduced(5, 0));
  }

 private:
  static void Note(const juce::String& word) {
    if (const auto* path = std::getenv("EMBER_PRESSES"))
      juce::File(path).appendText(word + "\n", false, false, "\n");
  }

  void Add(const char* word, std::function<void()> act) {
    auto* button = buttons_.add(new juce::TextButton(word));
    button->onClick = [word, act] {
      Note(word);
      act();
    };
    addAndMakeVisible(button);
  }

  juce::OwnedArray<juce::TextButton> buttons_;
};
