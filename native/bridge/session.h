#pragma once

#include <condition_variable>
#include <deque>
#include <mutex>
#include <unordered_set>

#include "backend.h"

namespace axspec {

// One back end with the threads that call it, and the queues to and from them. It knows nothing of
// JavaScript.
class Session : public std::enable_shared_from_this<Session> {
 public:
  struct Notification {
    std::string name;
    ElementRef element;
  };
  struct News {
    std::vector<Notification> notifications;
    // More notifications came than the queue holds.
    bool overflowed = false;
    // By the number of the call. A failed call has an error for its value.
    std::vector<std::pair<uint64_t, Value>> answers;
  };

  // `wake` is called from any thread when there is news, and never after Close().
  Session(Settings settings, std::function<void()> wake);

  void Submit(uint64_t number, std::string operation, Value arguments);
  News Take();
  // Never blocks: calls that are under way end on their own threads, and the last takes the back end with it.
  void Close();

 private:
  struct Job {
    uint64_t number;
    std::string operation;
    Value arguments;
  };

  struct Likeness {
    size_t operator()(const Notification& notification) const;
    bool operator()(const Notification& a, const Notification& b) const;
  };

  void Work();
  Value Run(const Job& job);
  void Notice(std::string name, ElementRef element);
  void Announce();

  Settings settings_;
  std::function<void()> wake_;
  std::mutex mutex_;
  std::condition_variable has_job_;
  std::deque<Job> jobs_;
  size_t threads_ = 0, idle_ = 0;
  bool closed_ = false, announced_ = false;
  News news_;
  // Those in `news_`, so that a repeat takes no room.
  std::unordered_set<Notification, Likeness, Likeness> queued_;
  std::mutex backend_mutex_;
  std::unique_ptr<Backend> backend_;
};

}  // namespace axspec
