#pragma once

#include <atomic>
#include <future>
#include <thread>

#include "backend.h"
#include "macos/cf.h"

namespace axspec {

// The notifications of one process. They need a running run loop, which Node doesn't have, so it gets a
// thread.
class Observer {
 public:
  Observer(pid_t pid, const Settings& settings);
  ~Observer();

  AXError Add(AXUIElementRef app, const std::string& notification);

 private:
  static Owned<AXObserverRef> Create(pid_t pid);
  static void Receive(AXObserverRef observer, AXUIElementRef element, CFStringRef name, void* self);
  void Run();

  const Settings& settings_;
  const Owned<AXObserverRef> observer_;
  std::promise<Owned<CFRunLoopRef>> loop_;
  std::atomic<bool> stopping_{false};
  std::thread thread_;
};

}  // namespace axspec
