#pragma once

#include <juce_audio_processors/juce_audio_processors.h>

#include <atomic>
#include <cmath>
#include <functional>
#include <memory>
#include <stdexcept>

#include "audio_thread.h"
#include "audio_unit.h"
#include "channel.h"
#include "editor_window.h"

namespace axspec {

// One instance of a plug-in, with its audio running. It reports what passes between it and the host.
class Instance : juce::AudioProcessorParameter::Listener {
 public:
  // It is called from any thread.
  using Report = std::function<void(const juce::var& event)>;

  Instance(std::unique_ptr<juce::AudioPluginInstance> plug_in, Format format, Input& input, Report report)
      : plug_in_(std::move(plug_in)), report_(std::move(report)) {
    audio_ = std::make_unique<AudioThread>(*plug_in_, format, input);
    for (auto* parameter : plug_in_->getParameters())
      if (HasLane(*parameter)) listed_.add(parameter);
    for (auto* parameter : listed_) parameter->addListener(this);
  }

  ~Instance() override {
    CloseEditor();
    audio_.reset();
    for (auto* parameter : listed_) parameter->removeListener(this);
  }

  void Settle(bool urgent, std::function<void()> then) {
    // The driver first asks for this once it has seen the editor on the screen.
    if (window_) window_->is_new = false;
    audio_->AfterTwoBlocks(std::move(then));
    if (urgent) audio_->Hurry();
  }

  AudioThread& audio() { return *audio_; }

  juce::var Ports() const {
    return Object({{"inputs", plug_in_->getMainBusNumInputChannels()},
                   {"outputs", plug_in_->getMainBusNumOutputChannels()},
                   {"takesNotes", plug_in_->acceptsMidi()},
                   {"latency", plug_in_->getLatencySamples()}});
  }

  juce::var Programs() const {
    juce::Array<juce::var> names;
    for (int index = 0; index < plug_in_->getNumPrograms(); ++index)
      names.add(plug_in_->getProgramName(index).trim());
    return names;
  }

  void ChooseProgram(int index) {
    report_(Object({{"by", "host"}, {"type", "program"}, {"title", plug_in_->getProgramName(index).trim()}}));
    plug_in_->setCurrentProgram(index);
  }

  // All of them, or those with these indices.
  juce::var Parameters(const juce::var& indices) const {
    juce::Array<juce::var> all;
    for (auto* parameter : listed_) {
      if (indices.isArray() && indices.indexOf(parameter->getParameterIndex()) < 0) continue;
      const int steps = parameter->getNumSteps();
      const float value = parameter->getValue();
      all.add(Object({{"index", parameter->getParameterIndex()},
                      {"name", parameter->getName(kMaxText).trim()},
                      {"label", parameter->getLabel().trim()},
                      {"steps", steps == juce::AudioProcessor::getDefaultNumParameterSteps() ? 0 : steps},
                      {"default", Finite(parameter->getDefaultValue())},
                      {"value", Finite(value)},
                      {"text", TextFor(*parameter, value)}}));
    }
    return all;
  }

  juce::AudioProcessorParameter& Parameter(int index) const {
    auto* parameter = plug_in_->getParameters()[index];
    if (!parameter) throw std::runtime_error("It has no parameter " + std::to_string(index) + ".");
    return *parameter;
  }

  static juce::String TextFor(const juce::AudioProcessorParameter& parameter, float value) {
    const auto text = parameter.getText(value, kMaxText).trim();
    const auto label = parameter.getLabel().trim();
    // "Off" takes no unit, and "1.2 kHz" has its own.
    const bool bare =
        juce::CharacterFunctions::isDigit(text.getLastCharacter()) || text.endsWithIgnoreCase("inf");
    return bare && label.isNotEmpty() ? text + " " + label : text;
  }

  // JSON has no NaN, which a parameter with an empty range gives.
  static double Finite(float value) { return std::isfinite(value) ? value : 0; }

  void Set(int index, float value) {
    auto& parameter = Parameter(index);
    report_(Object({{"by", "host"}, {"type", "change"}, {"parameter", index}, {"value", value}}));
    parameter.setValue(value);
  }

  juce::MemoryBlock SaveState() {
    juce::MemoryBlock state;
    plug_in_->getStateInformation(state);
    return state;
  }

  void RestoreState(const juce::MemoryBlock& state) {
    report_(Object({{"by", "host"}, {"type", "restore"}}));
    // JUCE announces every parameter then, as if the plug-in had changed it.
    restoring_ = true;
    plug_in_->setStateInformation(state.getData(), static_cast<int>(state.getSize()));
    restoring_ = false;
    // For an Audio Unit it does so through the message loop.
    if (plug_in_->getPluginDescription().pluginFormatName == "AudioUnit")
      echoes_until_ = juce::Time::getMillisecondCounterHiRes() + 30;
  }

  // Does nothing if there is no editor. To ask a VST3 beforehand would make one and throw it away.
  void OpenEditor() {
    if (window_) return;
    report_(Object({{"by", "host"}, {"type", "open"}}));
    std::unique_ptr<juce::AudioProcessorEditor> editor(plug_in_->createEditorIfNeeded());
    if (!editor) return;
    window_ = std::make_unique<EditorWindow>(plug_in_->getName(), std::move(editor));
    window_->on_resize = [this] {
      if (window_) report_(Object({{"by", "plug-in"}, {"type", "resize"}, {"frame", window_->Frame()}}));
    };
  }

  void CloseEditor() {
    if (!window_) return;
    report_(Object({{"by", "host"}, {"type", "close"}}));
    window_.reset();
  }

  EditorWindow* window() const { return window_.get(); }
  juce::var EditorFrame() const { return window_ ? window_->Frame() : juce::var(); }

 private:
  static constexpr int kMaxText = 256;

  // VST3 passes programs and MIDI controllers as parameters, and JUCE doesn't tell their flags.
  bool HasLane(const juce::AudioProcessorParameter& parameter) const {
    if (!parameter.isAutomatable()) return false;
#if JUCE_MAC
    if (RegisteredUnit::IsMeter(*plug_in_, parameter.getParameterIndex())) return false;
#endif
    const auto name = parameter.getName(kMaxText);
    const bool controller =
        name.matchesWildcard("MIDI CC *|*", true) || name.matchesWildcard("MIDI Ch. * *", true);
    const bool program = (name.containsIgnoreCase("program") || name.containsIgnoreCase("preset")) &&
                         parameter.getNumSteps() == plug_in_->getNumPrograms();
    return !is_vst3_ || !(controller || program || name == "Current Program");
  }

  void parameterValueChanged(int index, float value) override {
    if (restoring_ || juce::Time::getMillisecondCounterHiRes() < echoes_until_) return;
    // JUCE turns an LV2's "enabled" into a bypass, but announces the value of the former.
    const auto* bypass = is_vst3_ ? nullptr : plug_in_->getBypassParameter();
    if (bypass && bypass->getParameterIndex() == index) value = bypass->getValue();
    report_(Object({{"by", "plug-in"}, {"type", "change"}, {"parameter", index}, {"value", Finite(value)}}));
    // That is the editor's answer to the mouse, which the driver may be waiting for.
    if (audio_ && juce::MessageManager::existsAndIsCurrentThread()) audio_->Hurry();
  }

  void parameterGestureChanged(int index, bool begins) override {
    report_(Object({{"by", "plug-in"}, {"type", begins ? "begin" : "end"}, {"parameter", index}}));
  }

  const std::unique_ptr<juce::AudioPluginInstance> plug_in_;
  const bool is_vst3_ = plug_in_->getPluginDescription().pluginFormatName == "VST3";
  const Report report_;
  juce::Array<juce::AudioProcessorParameter*> listed_;
  std::atomic<bool> restoring_{false};
  std::atomic<double> echoes_until_{0};
  std::unique_ptr<AudioThread> audio_;
  std::unique_ptr<EditorWindow> window_;
};

}  // namespace axspec
