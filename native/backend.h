// The one interface between the bridge and a platform.
//
// A back end speaks the platform's own names for attributes, actions and notifications; framework/driver/
// maps them. It tries each thing once, and throws an `Error`. Every method may block, and is called on
// threads of the bridge, several at a time: an action that is stuck must not hold up a read. Every call ends,
// with the kind "hung" if the app stays silent for the timeout.
#pragma once

#include <functional>
#include <map>

#include "value.h"

namespace axspec {

struct AppInfo {
  int pid, process_group;
  // Of its executable, where the platform needs it. No app is asked, since one that hangs must not hold up
  // the list.
  std::string path;
  ElementRef root;
};

struct ReadRequest {
  ElementRef element;
  std::vector<std::string> attributes;
};

struct Input {
  enum class Type { kMove, kButton, kWheel, kKey, kText } type;
  // Where to move to, or the wheel's notches.
  Point point;
  // A button's name, a key in the platform's terms, or the text.
  std::string text;
  bool down;
  int clicks;
};

// May be called from any thread, until the back end is destroyed.
using Notify = std::function<void(std::string name, ElementRef element)>;

struct Settings {
  // Addresses of the desktop. The process's environment is shared by all threads, so it is never read.
  std::map<std::string, std::string> desktop;
  int timeout_ms;
  Notify notify;
};

class Backend {
 public:
  virtual ~Backend() = default;

  // The element above all apps.
  virtual ElementRef System() = 0;
  virtual std::vector<AppInfo> Apps() = 0;
  // Null if there is none. `root` is an app or the system.
  virtual ElementRef ElementAt(const Element& root, Point point) = 0;

  // For each request a list with a value or an error per attribute. A fault of the whole app is thrown.
  virtual List Read(const std::vector<ReadRequest>& requests) = 0;
  virtual std::vector<std::string> AttributeNames(const Element& element) = 0;
  virtual bool IsSettable(const Element& element, const std::string& attribute) = 0;
  virtual void Set(const Element& element, const std::string& attribute, const Value& value) = 0;
  virtual size_t ChildCount(const Element& element) = 0;
  virtual std::vector<ElementRef> Children(const Element& element, size_t start, size_t count) = 0;

  virtual std::vector<std::string> ActionNames(const Element& element) = 0;
  virtual void Perform(const Element& element, const std::string& action) = 0;

  // Starts to deliver these notifications of an app, until the back end is destroyed.
  virtual void Observe(const Element& app, const std::vector<std::string>& names) = 0;

  virtual void Post(const std::vector<Input>& events) = 0;
  virtual std::string ReadClipboard() = 0;
  virtual void WriteClipboard(const std::string& text) = 0;

  // What only this platform has, such as its windows or its permissions.
  virtual Value Call(const std::string& operation, const Value& arguments) = 0;
};

// For each level (plain, Shift, Command), the character of each key code. It is quick, and only for the
// process's main thread, since macOS traps on any other. Empty where keys are posted by name.
Value KeyboardLayout();

// Each platform defines it. It is called on a thread of the bridge.
std::unique_ptr<Backend> MakeBackend(Settings settings);

}  // namespace axspec
