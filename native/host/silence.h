#pragma once

#include <juce_audio_processors/juce_audio_processors.h>

#include <functional>
#include <mutex>
#include <vector>

namespace axspec {

constexpr double kSampleRate = 48000;
constexpr int kBlockSize = 512;

// Processes silence, in place of an audio device. Many plug-ins pass a change on to their editor, or to their
// state, only while audio runs.
class Silence : juce::HighResolutionTimer {
 public:
  explicit Silence(juce::AudioProcessor& processor) : processor_(processor) {
    processor_.prepareToPlay(kSampleRate, kBlockSize);
    startTimer(10);
  }

  ~Silence() override {
    stopTimer();
    processor_.releaseResources();
    for (auto& waiter : waiters_) juce::MessageManager::callAsync(std::move(waiter.then));
  }

  // Calls back on the message thread. The first block may have begun already, so only the second is sure to
  // have seen what was changed before this call.
  void AfterTwoBlocks(std::function<void()> then) {
    const std::lock_guard lock(mutex_);
    waiters_.push_back({blocks_ + 2, std::move(then)});
  }

 private:
  struct Waiter {
    juce::int64 block;
    std::function<void()> then;
  };

  void hiResTimerCallback() override {
    // Someone who waits gets the second block at once.
    if (Tick()) Tick();
  }

  // Whether anyone still waits.
  bool Tick() {
    Process();
    const std::lock_guard lock(mutex_);
    for (++blocks_; !waiters_.empty() && waiters_.front().block <= blocks_; waiters_.erase(waiters_.begin()))
      juce::MessageManager::callAsync(std::move(waiters_.front().then));
    return !waiters_.empty();
  }

  void Process() {
    const juce::ScopedLock lock(processor_.getCallbackLock());
    if (processor_.isSuspended()) return;
    const int channels =
        juce::jmax(1, processor_.getTotalNumInputChannels(), processor_.getTotalNumOutputChannels());
    audio_.setSize(channels, kBlockSize);
    for (int channel = 0; channel < channels; ++channel)
      juce::FloatVectorOperations::clear(audio_.getWritePointer(channel), kBlockSize);
    midi_.clear();
    processor_.processBlock(audio_, midi_);
  }

  juce::AudioProcessor& processor_;
  juce::AudioBuffer<float> audio_;
  juce::MidiBuffer midi_;
  std::mutex mutex_;
  juce::int64 blocks_ = 0;
  std::vector<Waiter> waiters_;
};

}  // namespace axspec
