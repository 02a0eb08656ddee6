// The tree of a host whose editor publishes nothing: the application, its window, and three groups, one in
// the other. They are JUCE's for the window's component, the editor and the NSViewComponent.
#include <fstream>
#include <map>
#include <memory>

#include "x11.h"

namespace stand_in {
namespace {

// Clear of the ids that a bridge in the same process gives out.
constexpr int kWindow = 1'000'000, kInnermost = kWindow + 3;

std::string Failure(AXError code) { return "[" + std::to_string(code) + "]"; }
std::string Success(const std::string& value = "null") { return "[0," + value + "]"; }
std::string Pair(int type, double a, double b) {
  return "[\"@value\"," + std::to_string(type) + "," + std::to_string(a) + "," + std::to_string(b) + "]";
}
std::string Element(int pid, int id) {
  return "[\"@element\"," + std::to_string(pid) + "," + std::to_string(id) + "]";
}

std::map<std::string, std::string> AttributesOf(int pid, int id, const CGRect* frame) {
  const std::string window = Element(pid, kWindow);
  if (id <= 0) {
    std::map<std::string, std::string> all{{"AXRole", "\"AXApplication\""},
                                           {"AXTitle", "\"axspec-host\""},
                                           {"AXFrontmost", FrontPid() == pid ? "true" : "false"},
                                           {"AXFocusedApplication", Element(pid, 0)}};
    all["AXChildren"] = all["AXWindows"] = frame ? "[" + window + "]" : "[]";
    if (frame) all["AXFocusedWindow"] = all["AXMainWindow"] = window;
    return all;
  }
  return {{"AXRole", id == kWindow ? "\"AXWindow\"" : "\"AXGroup\""},
          {"AXTitle", "\"\""},
          {id == kWindow ? "AXMain" : "AXEnabled", "true"},
          {"AXParent", Element(pid, id == kWindow ? 0 : id - 1)},
          {"AXChildren", id == kInnermost ? "[]" : "[" + Element(pid, id + 1) + "]"},
          {"AXPosition", Pair(kAXValueTypeCGPoint, frame->origin.x, frame->origin.y)},
          {"AXSize", Pair(kAXValueTypeCGSize, frame->size.width, frame->size.height)}};
}

}  // namespace

std::string AnswerForHost(int pid, const std::string& text) {
  const char* json = text.c_str();
  const std::unique_ptr<Object, decltype(&CFRelease)> request(Decode(json), CFRelease);
  const auto part = [&](size_t index) -> Object& { return Of(request->items.at(index)); };
  const std::string operation = part(0).text;
  const int id = part(1).numbers[1];
  // The editor's is the one furthest back. Its menus publish nothing.
  const auto windows = WindowsOfHost(pid);
  if (id > 0 && (windows.empty() || id < kWindow)) return Failure(kAXErrorInvalidUIElement);
  const auto all = AttributesOf(pid, id, windows.empty() ? nullptr : &windows.back());

  std::string list;
  if (operation == "attributeNames") {
    for (const auto& [name, value] : all) list += ",\"" + name + "\"";
    return Success("[" + list.substr(1) + "]");
  }
  if (operation == "read") {
    const auto lack = "[\"@value\"," + std::to_string(kAXValueTypeAXError) + "," +
                      std::to_string(kAXErrorAttributeUnsupported) + "]";
    for (const auto name : part(2).items)
      list += "," + (all.count(Of(name).text) ? all.at(Of(name).text) : lack);
    return Success("[" + list.substr(1) + "]");
  }
  if (operation == "count" || operation == "page") {
    if (!all.count(part(2).text)) return Failure(kAXErrorAttributeUnsupported);
    const std::string items = all.at(part(2).text);
    return Success(operation == "page" ? items : items == "[]" ? "0" : "1");
  }
  if (operation == "actionNames") return Success(id == kWindow ? "[\"AXRaise\"]" : "[]");
  if (operation == "settable") return Success("0");
  if (operation == "at")
    return windows.empty() ? Failure(kAXErrorNoValue) : Success(Element(pid, kInnermost));
  if (operation == "set" && part(2).text == "AXFrontmost") std::ofstream(PathOf("front")) << pid;
  return Success();
}

}  // namespace stand_in
