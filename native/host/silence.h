#pragma once

#include <juce_audio_processors/juce_audio_processors.h>

#include <chrono>
#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <thread>

namespace axspec {

constexpr double kSampleRate = 48000;
constexpr int kBlockSize = 512;

// Processes silence, in place of an audio device. Many plug-ins pass a change on to their editor, or to their
// state, only while audio runs.
class Silence {
 public:
  explicit Silence(juce::AudioProcessor& processor) : processor_(processor) {
    processor_.prepareToPlay(kSampleRate, kBlockSize);
    thread_ = std::thread([this] { Run(); });
  }

  ~Silence() {
    {
      const std::lock_guard lock(mutex_);
      is_over_ = true;
    }
    wake_.notify_one();
    thread_.join();
    processor_.releaseResources();
    for (auto& waiter : waiters_) juce::MessageManager::callAsync(std::move(waiter.then));
  }

  // Calls back on the message thread. The first block may have begun already, so only the second is sure to
  // have seen what was changed before this call.
  void AfterTwoBlocks(std::function<void()> then) {
    const std::lock_guard lock(mutex_);
    waiters_.push_back({blocks_ + 2, std::move(then)});
  }

  // Those who wait now get their blocks at once, and not at the usual time.
  void Hurry() {
    const std::lock_guard lock(mutex_);
    is_urgent_ = !waiters_.empty();
    wake_.notify_one();
  }

 private:
  struct Waiter {
    juce::int64 block;
    std::function<void()> then;
  };

  void Run() {
    std::unique_lock lock(mutex_);
    while (!is_over_) {
      const auto next = std::chrono::steady_clock::now() + std::chrono::milliseconds(10);
      is_urgent_ = false;
      // Someone who waits gets the second block at once.
      for (int block = 0; block == 0 || (block == 1 && !waiters_.empty()); ++block) {
        lock.unlock();
        Process();
        lock.lock();
        for (++blocks_; !waiters_.empty() && waiters_.front().block <= blocks_; waiters_.pop_front())
          juce::MessageManager::callAsync(std::move(waiters_.front().then));
      }
      wake_.wait_until(lock, next, [this] { return is_over_ || is_urgent_; });
    }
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
  std::deque<Waiter> waiters_;
  bool is_urgent_ = false, is_over_ = false;
  std::condition_variable wake_;
  std::thread thread_;
};

}  // namespace axspec
