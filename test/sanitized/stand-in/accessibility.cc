// AXUIElement and AXObserver. Each call is a round trip to the app's process.
#include <poll.h>
#include <unistd.h>

#include "objects.h"
#include "x11.h"

using namespace stand_in;

namespace {

constexpr double kSystemTimeout = 6;

template <class Ref = CFTypeRef>
AXError Ask(AXUIElementRef element, const char* operation, const std::string& arguments = "",
            Ref* out = nullptr) {
  if (!IsGranted("accessibility")) return kAXErrorAPIDisabled;
  const auto& own = Of(element, kElement).numbers;
  // The app in front answers for the system-wide element.
  const int pid = own[0] == 0 ? FrontPid() : static_cast<int>(own[0]);
  const int socket = Connect(pid);
  Object* value = nullptr;
  const std::string request = std::string("[\"") + operation + "\"," + Encode(element) + arguments + "]";
  const double timeout = own.size() > 2 && own[2] > 0 ? own[2] : kSystemTimeout;
  const AXError code = socket < 0 && IsHost(pid) ? Unpack(AnswerForHost(pid, request), out ? &value : nullptr)
                                                 : Exchange(socket, request, timeout, out ? &value : nullptr);
  close(socket);
  if (value) *out = As<Ref>(value);
  return code;
}

template <class Number>
AXError AskNumber(AXUIElementRef element, const char* operation, CFStringRef attribute, Number* out) {
  CFTypeRef answer = nullptr;
  const AXError code = Ask(element, operation, "," + Encode(attribute), &answer);
  if (answer) *out = static_cast<Number>(Of(answer, kNumber).numbers[0]), CFRelease(answer);
  return code;
}

struct Observer : Object {
  Observer(int pid, AXObserverCallback callback)
      : Object(kOther), pid(pid), callback(callback), socket(Connect(pid)) {}
  ~Observer() override { close(socket); }
  const int pid;
  const AXObserverCallback callback;
  const int socket;
  std::atomic<void*> context{nullptr};
};

struct RunLoop : Object {
  RunLoop() : Object(kOther) {}
  Observer* source = nullptr;
  std::atomic<bool> stopped{false};
};

RunLoop& CurrentLoop() {
  thread_local struct Holder {
    RunLoop* loop = new RunLoop;
    ~Holder() { CFRelease(loop); }
  } holder;
  return *holder.loop;
}

}  // namespace

Boolean AXIsProcessTrustedWithOptions(CFDictionaryRef options) {
  Of(CFDictionaryGetValue(options, kAXTrustedCheckOptionPrompt), kBoolean);
  return IsGranted("accessibility");
}

AXUIElementRef AXUIElementCreateApplication(int pid) {
  return As<AXUIElementRef>(Make(kElement, "", {1.0 * pid, 0}));
}
AXUIElementRef AXUIElementCreateSystemWide() { return As<AXUIElementRef>(Make(kElement, "", {0, -1})); }
AXError AXUIElementGetPid(AXUIElementRef element, int* pid) {
  return *pid = static_cast<int>(Of(element, kElement).numbers[0]), kAXErrorSuccess;
}

AXError AXUIElementSetMessagingTimeout(AXUIElementRef element, float seconds) {
  auto& own = Of(element, kElement).numbers;
  // It would change the timeout of every other connection in the process.
  if (own[0] == 0 && seconds != 0) std::abort();
  own.resize(3);
  return own[2] = seconds, kAXErrorSuccess;
}

AXError AXUIElementCopyAttributeNames(AXUIElementRef element, CFArrayRef* out) {
  return Ask(element, "attributeNames", "", out);
}
AXError AXUIElementCopyActionNames(AXUIElementRef element, CFArrayRef* out) {
  return Ask(element, "actionNames", "", out);
}
AXError AXUIElementPerformAction(AXUIElementRef element, CFStringRef action) {
  return Ask(element, "perform", "," + Encode(action));
}
AXError AXUIElementCopyMultipleAttributeValues(AXUIElementRef element, CFArrayRef names, int,
                                               CFArrayRef* out) {
  return Ask(element, "read", "," + Encode(names), out);
}
AXError AXUIElementGetAttributeValueCount(AXUIElementRef element, CFStringRef name, CFIndex* out) {
  return AskNumber(element, "count", name, out);
}
AXError AXUIElementIsAttributeSettable(AXUIElementRef element, CFStringRef name, Boolean* out) {
  return AskNumber(element, "settable", name, out);
}
AXError AXUIElementCopyAttributeValues(AXUIElementRef element, CFStringRef name, CFIndex start, CFIndex count,
                                       CFArrayRef* out) {
  return Ask(element, "page", "," + Encode(name) + "," + std::to_string(start) + "," + std::to_string(count),
             out);
}
AXError AXUIElementCopyParameterizedAttributeValue(AXUIElementRef element, CFStringRef name,
                                                   CFTypeRef parameter, CFTypeRef* out) {
  return Ask(element, "parameterized", "," + Encode(name) + "," + Encode(parameter), out);
}
AXError AXUIElementSetAttributeValue(AXUIElementRef element, CFStringRef name, CFTypeRef value) {
  return Ask(element, "set", "," + Encode(name) + "," + Encode(value));
}
AXError AXUIElementCopyElementAtPosition(AXUIElementRef element, float x, float y, AXUIElementRef* out) {
  const int own = static_cast<int>(Of(element, kElement).numbers[0]);
  const AXUIElementRef asked =
      own == 0 ? AXUIElementCreateApplication(PidAt(x, y)) : static_cast<AXUIElementRef>(CFRetain(element));
  const AXError code = Ask(asked, "at", "," + std::to_string(x) + "," + std::to_string(y), out);
  return CFRelease(asked), code;
}

AXError AXObserverCreate(int pid, AXObserverCallback callback, AXObserverRef* out) {
  auto* observer = new Observer(pid, callback);
  *out = As<AXObserverRef>(observer);
  if (observer->socket < 0 && IsHost(pid)) return kAXErrorSuccess;
  const AXError code = Exchange(observer->socket, "[\"listen\"," + std::to_string(observer->socket) + "]",
                                kSystemTimeout, nullptr);
  if (code != kAXErrorSuccess) CFRelease(observer), *out = nullptr;
  return code;
}

AXError AXObserverAddNotification(AXObserverRef ref, AXUIElementRef element, CFStringRef name,
                                  void* context) {
  auto& observer = static_cast<Observer&>(Of(ref));
  observer.context = context;
  return Ask(element, "observe", "," + std::to_string(observer.socket) + "," + Encode(name));
}

CFRunLoopSourceRef AXObserverGetRunLoopSource(AXObserverRef observer) {
  return reinterpret_cast<CFRunLoopSourceRef>(observer);
}
CFRunLoopRef CFRunLoopGetCurrent() { return As<CFRunLoopRef>(&CurrentLoop()); }
void CFRunLoopStop(CFRunLoopRef loop) { static_cast<RunLoop&>(Of(loop)).stopped = true; }
void CFRunLoopAddSource(CFRunLoopRef loop, CFRunLoopSourceRef source, CFStringRef) {
  static_cast<RunLoop&>(Of(loop)).source = &static_cast<Observer&>(Of(CFRetain(source)));
}
void CFRunLoopRemoveSource(CFRunLoopRef loop, CFRunLoopSourceRef source, CFStringRef) {
  static_cast<RunLoop&>(Of(loop)).source = nullptr;
  CFRelease(source);
}

// Notifications are delivered here and nowhere else.
int CFRunLoopRunInMode(CFStringRef, CFTimeInterval, Boolean) {
  RunLoop& loop = CurrentLoop();
  if (!loop.source) return kCFRunLoopRunFinished;
  if (loop.stopped.exchange(false)) return kCFRunLoopRunStopped;
  pollfd watched{loop.source->socket, POLLIN, 0};
  std::string line;
  if (poll(&watched, 1, 20) <= 0) return kCFRunLoopRunTimedOut;
  if (!ReadLine(watched.fd, kSystemTimeout, line)) return kCFRunLoopRunFinished;
  const char* json = line.c_str();
  Object* event = Decode(json);
  loop.source->callback(As<AXObserverRef>(loop.source), static_cast<AXUIElementRef>(event->items[1]),
                        static_cast<CFStringRef>(event->items[0]), loop.source->context);
  CFRelease(event);
  return kCFRunLoopRunTimedOut;
}
