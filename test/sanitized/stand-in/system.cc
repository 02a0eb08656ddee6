// Input, displays, processes, bundles, the clipboard and the keyboard layout.
#include <Carbon/Carbon.h>
#include <libproc.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <regex>

#include "objects.h"
#include "x11.h"

using namespace stand_in;

namespace {

// A new event starts with these flags as the last posted one had them.
constexpr CGEventFlags kSticky = kCGEventFlagMaskSecondaryFn | kCGEventFlagMaskNumericPad;
std::atomic<CGEventFlags> stuck{0};

CGEventRef Event(CGEventType type, EventSlot slot = kCode, double value = 0) {
  Object* event = Make(kValue, "", std::vector<double>(kSlots));
  event->numbers[kType] = type;
  event->numbers[kFlags] = stuck;
  event->numbers[slot] = value;
  return As<CGEventRef>(event);
}

std::string PlistString(const std::string& bundle, CFStringRef key) {
  const std::string plist = ReadFile(bundle + "/Contents/Info.plist");
  std::smatch match;
  return std::regex_search(plist, match, std::regex("<key>" + Of(key).text + "</key><string>([^<]*)"))
             ? match[1].str()
             : "";
}

}  // namespace

// Each running app has a file with its executable's path.
std::vector<int> stand_in::Pids() {
  std::vector<int> pids;
  for (const auto& entry : std::filesystem::directory_iterator(PathOf(""))) {
    const int pid = std::atoi(entry.path().filename().c_str());
    // JUCE writes a file as ".NAME_temp….path" first. That reads as pid 0, which is the system-wide
    // element's.
    if (pid > 0 && entry.path().extension() == ".path" && getpgid(pid) >= 0) pids.push_back(pid);
  }
  return pids;
}

CGEventRef CGEventCreateMouseEvent(void*, CGEventType type, CGPoint point, CGMouseButton) {
  const CGEventRef event = Event(type);
  return CGEventSetLocation(event, point), event;
}
CGEventRef CGEventCreateKeyboardEvent(void*, CGKeyCode code, bool down) {
  const CGEventRef event = Event(down ? kCGEventKeyDown : kCGEventKeyUp, kCode, code);
  if (code >= kVK_LeftArrow && code <= kVK_UpArrow) CGEventSetFlags(event, kSticky);
  return event;
}
CGEventRef CGEventCreateScrollWheelEvent2(void*, int, uint32_t, int32_t lines, int32_t, int32_t) {
  return Event(kCGEventScrollWheel, kWheel, lines);
}
void CGEventKeyboardSetUnicodeString(CGEventRef event, UniCharCount length, const UniChar* units) {
  Of(event).numbers.insert(Of(event).numbers.end(), units, units + length);
}
void CGEventSetIntegerValueField(CGEventRef event, CGEventField field, int64_t value) {
  if (field == kCGMouseEventClickState) Of(event).numbers[kClicks] = value;
}
void CGEventSetLocation(CGEventRef event, CGPoint point) {
  Of(event).numbers[kX] = point.x, Of(event).numbers[kY] = point.y;
}
CGEventFlags CGEventGetFlags(CGEventRef event) {
  return static_cast<CGEventFlags>(Of(event).numbers[kFlags]);
}
void CGEventSetFlags(CGEventRef event, CGEventFlags flags) { Of(event).numbers[kFlags] = flags; }

void CGEventPost(int, CGEventRef event) {
  if (!IsGranted("input")) return;
  const auto& slots = Of(event).numbers;
  stuck = CGEventGetFlags(event) & kSticky;
  const bool is_key = slots[kType] == kCGEventKeyDown || slots[kType] == kCGEventKeyUp;
  const int pid = is_key ? FrontPid() : PidAt(slots[kX], slots[kY]);
  const int socket = Connect(pid);
  if (socket < 0 && IsHost(pid)) return PostToHost(pid, slots);
  Exchange(socket, "[\"input\"," + Encode(event) + "]", 1, nullptr);
  close(socket);
}

// It has the place of the pointer, which only the app in front can have moved.
CGEventRef CGEventCreate(void*) {
  const int socket = Connect(FrontPid());
  CGPoint place = socket < 0 && IsHost(FrontPid()) ? PointerOfHost(FrontPid()) : CGPoint{};
  if (Object* answer = nullptr; Exchange(socket, "[\"pointer\"]", 1, &answer) == kAXErrorSuccess) {
    place = {Of(answer->items[0]).numbers[0], Of(answer->items[1]).numbers[0]};
    CFRelease(answer);
  }
  close(socket);
  return CGEventCreateMouseEvent(nullptr, kCGEventMouseMoved, place, kCGMouseButtonLeft);
}
CGPoint CGEventGetLocation(CGEventRef event) { return {Of(event).numbers[kX], Of(event).numbers[kY]}; }

bool CGPreflightScreenCaptureAccess() { return IsGranted("screen"); }
bool CGRequestScreenCaptureAccess() { return IsGranted("screen"); }
bool CGPreflightPostEventAccess() { return IsGranted("input"); }

// A Retina display, and a plain one to its left.
int CGGetActiveDisplayList(uint32_t, CGDirectDisplayID* displays, uint32_t* count) {
  return displays[0] = 1, displays[1] = 2, *count = 2, 0;
}
CGRect CGDisplayBounds(CGDirectDisplayID display) {
  return display == 1 ? CGRect{{0, 0}, {1440, 900}} : CGRect{{-1920, -100}, {1920, 1080}};
}

int proc_listallpids(void* buffer, int bytes) {
  const auto pids = Pids();
  std::copy_n(pids.begin(), std::min(pids.size(), bytes / sizeof(int)), static_cast<int*>(buffer));
  return pids.size();
}
int proc_pidpath(int pid, void* buffer, uint32_t bytes) {
  return ReadFile(PathOf(std::to_string(pid) + ".path")).copy(static_cast<char*>(buffer), bytes);
}

CFDictionaryRef CFBundleCopyInfoDictionaryInDirectory(CFURLRef url) {
  Object* info = Make(kDictionary);
  for (const CFStringRef key : {kCFBundleIdentifierKey, kCFBundleExecutableKey}) {
    const std::string value = PlistString(Of(CFURLGetString(url)).text, key);
    if (!value.empty()) info->items.insert(info->items.end(), {CFRetain(key), Make(kString, value)});
  }
  return As<CFDictionaryRef>(info);
}

CFArrayRef LSCopyApplicationURLsForBundleIdentifier(CFStringRef id, void*) {
  for (const auto& entry : std::filesystem::directory_iterator(PathOf("Applications"))) {
    if (PlistString(entry.path(), kCFBundleIdentifierKey) != Of(id, kString).text) continue;
    Object *urls = Make(kArray), *url = Make(kUrl);
    url->items = {Make(kString, entry.path())};
    urls->items = {url};
    return As<CFArrayRef>(urls);
  }
  return nullptr;
}

OSStatus PasteboardCreate(CFStringRef, PasteboardRef* out) {
  return *out = As<PasteboardRef>(Make(kOther)), noErr;
}
int PasteboardSynchronize(PasteboardRef) { return 0; }
OSStatus PasteboardClear(PasteboardRef) { return std::filesystem::remove(PathOf("clipboard")), noErr; }
OSStatus PasteboardGetItemCount(PasteboardRef, ItemCount* count) {
  return *count = std::filesystem::exists(PathOf("clipboard")), noErr;
}
// Items count from 1.
OSStatus PasteboardGetItemIdentifier(PasteboardRef, CFIndex index, PasteboardItemID*) {
  return index == 1 ? 0 : -25131;
}
OSStatus PasteboardCopyItemFlavorData(PasteboardRef, PasteboardItemID, CFStringRef, CFDataRef* out) {
  return *out = As<CFDataRef>(Make(kData, ReadFile(PathOf("clipboard")))), noErr;
}
OSStatus PasteboardPutItemFlavor(PasteboardRef, PasteboardItemID, CFStringRef, CFDataRef data, int) {
  return std::ofstream(PathOf("clipboard")) << Of(data, kData).text, noErr;
}

TISInputSourceRef TISCopyCurrentASCIICapableKeyboardLayoutInputSource() {
  // macOS traps on any thread but the main one.
  if (gettid() != getpid()) std::abort();
  Object* source = Make(kOther);
  source->items = {Make(kData)};
  return As<TISInputSourceRef>(source);
}
const void* TISGetInputSourceProperty(TISInputSourceRef source, CFStringRef) { return Of(source).items[0]; }
UInt8 LMGetKbdType() { return 0; }

// A French layout: A and Q have changed places, and digits need Shift.
OSStatus UCKeyTranslate(const UCKeyboardLayout*, UInt16 code, UInt16, UInt32 modifiers, UInt32, int, UInt32*,
                        UniCharCount, UniCharCount* length, UniChar* units) {
  const std::string keys = modifiers == shiftKey >> 8 ? "QSDFHGWXCV BAZERYT12" : "qsdfhgwxcv bazeryt& ";
  *length = code < keys.size() && keys[code] != ' ';
  if (*length) *units = keys[code];
  return noErr;
}
