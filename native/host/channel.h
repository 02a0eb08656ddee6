#pragma once

#include <fcntl.h>
#include <juce_events/juce_events.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <condition_variable>
#include <csignal>
#include <deque>
#include <functional>
#include <mutex>
#include <string>
#include <thread>

namespace axspec {

inline juce::var Object(std::initializer_list<std::pair<const char*, juce::var>> properties) {
  auto* object = new juce::DynamicObject;
  for (const auto& [name, value] : properties) object->setProperty(name, value);
  return object;
}

// JSON lines on a descriptor of their own, since plug-ins print whatever they like.
class Channel {
 public:
  // Both are called on the message thread.
  void Listen(std::function<void(const juce::var&)> received, std::function<void()> closed) {
    std::signal(SIGPIPE, SIG_IGN);
    fcntl(kDescriptor, F_SETFD, FD_CLOEXEC);
    received_ = std::move(received);
    std::thread([this, closed] {
      std::string pending;
      for (char chunk[4096];;) {
        const auto size = read(kDescriptor, chunk, sizeof chunk);
        if (size < 0 && errno == EINTR) continue;
        if (size <= 0) break;
        auto searched = pending.size();
        pending.append(chunk, static_cast<size_t>(size));
        for (size_t end; (end = pending.find('\n', searched)) != std::string::npos; searched = 0) {
          Enqueue(juce::JSON::parse(juce::String::fromUTF8(pending.data(), static_cast<int>(end))));
          pending.erase(0, end + 1);
        }
      }
      juce::MessageManager::callAsync(closed);
    }).detach();
  }

  // From any thread.
  void Send(const juce::var& message) {
    const auto line = juce::JSON::toString(message, true).toStdString() + '\n';
    const std::lock_guard lock(sending_);
    for (size_t sent = 0; sent < line.size();) {
      const auto size = write(kDescriptor, line.data() + sent, line.size() - sent);
      if (size < 0 && errno != EINTR) return;
      if (size > 0) sent += static_cast<size_t>(size);
    }
  }

 private:
  using Clock = std::chrono::steady_clock;
  struct Request {
    juce::var message;
    Clock::time_point time;
  };

  void Enqueue(juce::var message) {
    {
      const std::lock_guard lock(receiving_);
      requests_.push_back({std::move(message), Clock::now()});
    }
    arrived_.notify_one();
    juce::MessageManager::callAsync([this] { Deliver(); });
  }

  // While an editor animates, each request waits for a frame. So after one that has waited, the next is
  // awaited for a moment, and a run of them takes one frame in all.
  void Deliver() {
    const auto start = Clock::now();
    std::unique_lock lock(receiving_);
    const bool is_busy = !requests_.empty() && start - requests_.front().time > kBusy;
    while (!requests_.empty()) {
      const auto message = std::move(requests_.front().message);
      requests_.pop_front();
      lock.unlock();
      received_(message);
      lock.lock();
      if (Clock::now() - start > kLongestRun) break;
      if (is_busy) arrived_.wait_for(lock, kMoment, [this] { return !requests_.empty(); });
    }
  }

  static constexpr int kDescriptor = 3;
  static constexpr std::chrono::milliseconds kBusy{5}, kMoment{3}, kLongestRun{30};
  std::function<void(const juce::var&)> received_;
  std::deque<Request> requests_;
  std::condition_variable arrived_;
  std::mutex receiving_;
  std::mutex sending_;
};

}  // namespace axspec
