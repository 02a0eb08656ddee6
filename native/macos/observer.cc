#include "macos/observer.h"

namespace axspec {

// A stop that comes just before the loop runs is lost, so the loop looks up this often.
static constexpr CFTimeInterval kTurn = 0.25;

Owned<AXObserverRef> Observer::Create(pid_t pid) {
  AXObserverRef created = nullptr;
  const AXError code = AXObserverCreate(pid, Receive, &created);
  Owned observer(created);
  if (code != kAXErrorSuccess) throw ErrorOf(code);
  return observer;
}

Observer::Observer(pid_t pid, const Settings& settings)
    : settings_(settings), observer_(Create(pid)), thread_([this] { Run(); }) {}

Observer::~Observer() {
  stopping_ = true;
  CFRunLoopStop(loop_.get_future().get().get());
  thread_.join();
}

AXError Observer::Add(AXUIElementRef app, const std::string& notification) {
  return AXObserverAddNotification(observer_.get(), app, ToCfString(notification).get(), this);
}

void Observer::Receive(AXObserverRef, AXUIElementRef element, CFStringRef name, void* self) {
  const Settings& settings = static_cast<Observer*>(self)->settings_;
  const Value about = FromCf(element, static_cast<float>(settings.timeout_ms) / 1000);
  settings.notify(FromCfString(name), about.If<ElementRef>() ? about.As<ElementRef>() : nullptr);
}

void Observer::Run() {
  CFRunLoopSourceRef source = AXObserverGetRunLoopSource(observer_.get());
  CFRunLoopAddSource(CFRunLoopGetCurrent(), source, kCFRunLoopDefaultMode);
  loop_.set_value(Owned<CFRunLoopRef>::Retain(CFRunLoopGetCurrent()));
  // It finishes by itself when the app has ended.
  while (!stopping_ && CFRunLoopRunInMode(kCFRunLoopDefaultMode, kTurn, false) != kCFRunLoopRunFinished) {
  }
  CFRunLoopRemoveSource(CFRunLoopGetCurrent(), source, kCFRunLoopDefaultMode);
}

}  // namespace axspec
