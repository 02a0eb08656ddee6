#pragma once

#include <chrono>
#include <condition_variable>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <thread>

#include "player.h"
#include "recording.h"

namespace axspec {

// What is played to a plug-in. It outlasts a reload.
struct Input {
  std::shared_ptr<const Samples> signal;
  juce::int64 frame = 0;
  // For the next block.
  juce::MidiBuffer midi;
  Transport transport;
  // What the last instance's recording had not told yet.
  std::optional<double> broken_at;
};

// Keeps a plug-in processing in real time, in place of an audio device, and faster for someone who is in a
// hurry. Many plug-ins pass a change on to their editor, or to their state, only while audio runs. Its
// callbacks come on the message thread.
class AudioThread {
 public:
  struct Heard {
    Samples samples;
    std::optional<double> broken_at;
  };

  AudioThread(juce::AudioPluginInstance& plug_in, Format format, Input& input)
      : format_(format),
        player_(plug_in, format),
        input_(input),
        recording_(player_.outputs(), Frames(kKeptSeconds) + 2 * format.block_size) {
    recording_.broken_at = input_.broken_at;
    thread_ = std::thread([this] { Run(); });
  }

  ~AudioThread() {
    {
      const std::lock_guard lock(mutex_);
      is_over_ = true;
    }
    wake_.notify_one();
    thread_.join();
    for (auto& [frame, then] : waiters_) then();
    input_.broken_at = recording_.broken_at;
  }

  // The first block may have begun already, so only the second is sure to have seen what was changed before
  // this call.
  void AfterTwoBlocks(std::function<void()> then) {
    const std::lock_guard lock(mutex_);
    rush_until_ = juce::jmax(rush_until_, recording_.end() + 2 * format_.block_size);
    waiters_.emplace(recording_.end() + 2 * format_.block_size,
                     [then] { juce::MessageManager::callAsync(then); });
  }

  // Those who wait now get their blocks at once, and not at the usual time.
  void Hurry() {
    const std::lock_guard lock(mutex_);
    is_urgent_ = rush_until_ > recording_.end();
    wake_.notify_one();
  }

  // Changes the input between two blocks. Listening begins with the next one.
  void Change(const std::function<void(Input&)>& change) {
    const std::lock_guard lock(mutex_);
    change(input_);
    mark_ = begun_;
  }

  // Gives the output from the last change, or from the end of what was last heard.
  void Listen(double seconds, bool urgent, std::function<void(const Heard&)> then) {
    const std::lock_guard lock(mutex_);
    const int frames = Frames(juce::jlimit(0.0, kKeptSeconds / 2, seconds));
    const auto from = juce::jmax(mark_, recording_.end() - Frames(kKeptSeconds / 2));
    mark_ = from + frames;
    if (urgent) rush_until_ = juce::jmax(rush_until_, mark_), is_urgent_ = true;
    waiters_.emplace(mark_, [this, from, frames, then] {
      const Heard heard{recording_.Copy(from, frames), std::exchange(recording_.broken_at, {})};
      juce::MessageManager::callAsync([then, heard] { then(heard); });
    });
    wake_.notify_one();
  }

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr double kKeptSeconds = 6;
  static constexpr std::chrono::milliseconds kTick{10};

  int Frames(double seconds) const { return juce::roundToInt(seconds * format_.sample_rate); }

  void Run() {
    std::unique_lock lock(mutex_);
    double owed = 0;
    for (auto last = Clock::now(); !is_over_;) {
      const auto now = Clock::now();
      // A plug-in that is slower than real time is not made to catch up.
      const double passed = std::chrono::duration<double>(now - std::exchange(last, now)).count();
      owed = juce::jmin(owed + passed * format_.sample_rate, format_.block_size + 0.1 * format_.sample_rate);
      is_urgent_ = false;
      Answer();
      for (const auto until = rush_until_;
           !is_over_ && (owed >= format_.block_size || recording_.end() < until);) {
        owed = juce::jmax(0.0, owed - format_.block_size);
        Step(lock);
        Answer();
      }
      wake_.wait_until(lock, now + kTick, [this] { return is_over_ || is_urgent_; });
    }
  }

  void Step(std::unique_lock<std::mutex>& lock) {
    Input block{input_.signal, input_.frame, {}, input_.transport, {}};
    block.midi.swapWith(input_.midi);
    input_.frame += format_.block_size;
    if (input_.transport.is_playing) input_.transport.frame += format_.block_size;
    begun_ += format_.block_size;
    lock.unlock();
    const auto& output = player_.Process(block.signal.get(), block.frame, block.midi, block.transport);
    lock.lock();
    recording_.Add(output);
  }

  void Answer() {
    for (; !waiters_.empty() && waiters_.begin()->first <= recording_.end(); waiters_.erase(waiters_.begin()))
      waiters_.begin()->second();
  }

  const Format format_;
  Player player_;
  std::mutex mutex_;
  Input& input_;
  Recording recording_;
  // These count frames of the recording. `begun_` includes the block that is being processed.
  juce::int64 begun_ = 0, mark_ = 0, rush_until_ = 0;
  std::multimap<juce::int64, std::function<void()>> waiters_;
  bool is_urgent_ = false, is_over_ = false;
  std::condition_variable wake_;
  std::thread thread_;
};

}  // namespace axspec
