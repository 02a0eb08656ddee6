// For tests only: declares just those calls of Apple's that native/macos/ uses. `npm run check:macos` holds
// the same sources against the real headers.
#pragma once

#include <cstddef>
#include <cstdint>

#define CF_CONSUMED

using Boolean = unsigned char;
using UInt8 = uint8_t;
using UInt16 = uint16_t;
using UInt32 = uint32_t;
using UniChar = uint16_t;
using UniCharCount = unsigned long;
using ItemCount = unsigned long;
using OSStatus = int32_t;
using CFIndex = long;
using CFTypeID = unsigned long;
using CFTimeInterval = double;
using CFTypeRef = const void*;
using CFAllocatorRef = const void*;

#define STAND_IN_TYPE(name)                     \
  using name##Ref = const struct name##Object*; \
  CFTypeID name##GetTypeID();
STAND_IN_TYPE(CFString)
STAND_IN_TYPE(CFAttributedString)
STAND_IN_TYPE(CFArray)
STAND_IN_TYPE(CFBoolean)
STAND_IN_TYPE(CFNumber)
STAND_IN_TYPE(CFURL)
STAND_IN_TYPE(CFData)
STAND_IN_TYPE(CFDictionary)
STAND_IN_TYPE(CFRunLoop)
STAND_IN_TYPE(CFRunLoopSource)
STAND_IN_TYPE(AXValue)
STAND_IN_TYPE(AXUIElement)
STAND_IN_TYPE(AXObserver)
STAND_IN_TYPE(CGEvent)
STAND_IN_TYPE(Pasteboard)
STAND_IN_TYPE(TISInputSource)

struct CFRange {
  CFIndex location, length;
};
struct CGPoint {
  double x, y;
};
struct CGSize {
  double width, height;
};
struct CGRect {
  CGPoint origin;
  CGSize size;
};

enum { noErr, kCGErrorSuccess = 0, kCFStringEncodingUTF8, kCFNumberDoubleType, kCFURLPOSIXPathStyle };
enum { kCFRunLoopRunFinished = 1, kCFRunLoopRunStopped, kCFRunLoopRunTimedOut };
enum {
  kCGWindowListOptionOnScreenOnly,
  kCGNullWindowID,
  kCGHIDEventTap,
  kCGScrollEventUnitLine,
  kPasteboardFlavorNoFlags
};
inline const int kCFTypeArrayCallBacks = 0, kCFTypeDictionaryKeyCallBacks = 0,
                 kCFTypeDictionaryValueCallBacks = 0;
extern const CFBooleanRef kCFBooleanTrue, kCFBooleanFalse;
extern const CFStringRef kAXChildrenAttribute, kAXTrustedCheckOptionPrompt, kCFBundleIdentifierKey,
    kCFBundleExecutableKey, kCFRunLoopDefaultMode, kCGWindowOwnerPID, kCGWindowOwnerName, kCGWindowName,
    kCGWindowLayer, kCGWindowAlpha, kCGWindowBounds, kPasteboardClipboard;

CFTypeRef CFRetain(CFTypeRef);
void CFRelease(CFTypeRef);
CFTypeID CFGetTypeID(CFTypeRef);
size_t CFHash(CFTypeRef);
Boolean CFEqual(CFTypeRef, CFTypeRef);
CFStringRef CFStringCreateWithBytes(CFAllocatorRef, const UInt8*, CFIndex, int encoding, Boolean);
CFIndex CFStringGetLength(CFStringRef);
CFIndex CFStringGetBytes(CFStringRef, CFRange, int encoding, UInt8 loss, Boolean, UInt8*, CFIndex most,
                         CFIndex* used);
void CFStringGetCharacters(CFStringRef, CFRange, UniChar*);
CFStringRef CFAttributedStringGetString(CFAttributedStringRef);
CFArrayRef CFArrayCreateMutable(CFAllocatorRef, CFIndex, const int*);
void CFArrayAppendValue(CFArrayRef, CFTypeRef);
CFIndex CFArrayGetCount(CFArrayRef);
CFTypeRef CFArrayGetValueAtIndex(CFArrayRef, CFIndex);
Boolean CFBooleanGetValue(CFBooleanRef);
CFNumberRef CFNumberCreate(CFAllocatorRef, int type, const void*);
Boolean CFNumberGetValue(CFNumberRef, int type, void*);
CFURLRef CFURLCreateWithString(CFAllocatorRef, CFStringRef, CFURLRef);
CFURLRef CFURLCreateWithFileSystemPath(CFAllocatorRef, CFStringRef, int style, Boolean);
CFStringRef CFURLGetString(CFURLRef);
CFStringRef CFURLCopyFileSystemPath(CFURLRef, int style);
CFDataRef CFDataCreate(CFAllocatorRef, const UInt8*, CFIndex);
const UInt8* CFDataGetBytePtr(CFDataRef);
CFIndex CFDataGetLength(CFDataRef);
CFDictionaryRef CFDictionaryCreate(CFAllocatorRef, const void**, const void**, CFIndex, const int*,
                                   const int*);
CFTypeRef CFDictionaryGetValue(CFDictionaryRef, CFTypeRef);
CFDictionaryRef CFBundleCopyInfoDictionaryInDirectory(CFURLRef);
CFArrayRef LSCopyApplicationURLsForBundleIdentifier(CFStringRef, void*);
CFRunLoopRef CFRunLoopGetCurrent();
void CFRunLoopAddSource(CFRunLoopRef, CFRunLoopSourceRef, CFStringRef);
void CFRunLoopRemoveSource(CFRunLoopRef, CFRunLoopSourceRef, CFStringRef);
int CFRunLoopRunInMode(CFStringRef, CFTimeInterval, Boolean);
void CFRunLoopStop(CFRunLoopRef);

enum AXError : int32_t {
  kAXErrorSuccess = 0,
  kAXErrorNotEnoughPrecision = -25214,
  kAXErrorParameterizedAttributeUnsupported,
  kAXErrorNoValue,
  kAXErrorAPIDisabled,
  kAXErrorNotificationNotRegistered,
  kAXErrorNotificationAlreadyRegistered,
  kAXErrorNotImplemented,
  kAXErrorNotificationUnsupported,
  kAXErrorActionUnsupported,
  kAXErrorAttributeUnsupported,
  kAXErrorCannotComplete,
  kAXErrorInvalidUIElementObserver,
  kAXErrorInvalidUIElement,
  kAXErrorIllegalArgument,
  kAXErrorFailure,
};
enum AXValueType {
  kAXValueTypeCGPoint = 1,
  kAXValueTypeCGSize,
  kAXValueTypeCGRect,
  kAXValueTypeCFRange,
  kAXValueTypeAXError
};
using AXObserverCallback = void (*)(AXObserverRef, AXUIElementRef, CFStringRef, void*);

AXValueRef AXValueCreate(AXValueType, const void*);
Boolean AXValueGetValue(AXValueRef, AXValueType, void*);
Boolean AXIsProcessTrustedWithOptions(CFDictionaryRef);
AXUIElementRef AXUIElementCreateApplication(int pid);
AXUIElementRef AXUIElementCreateSystemWide();
AXError AXUIElementGetPid(AXUIElementRef, int*);
AXError AXUIElementSetMessagingTimeout(AXUIElementRef, float);
AXError AXUIElementCopyAttributeNames(AXUIElementRef, CFArrayRef*);
AXError AXUIElementCopyMultipleAttributeValues(AXUIElementRef, CFArrayRef, int options, CFArrayRef*);
AXError AXUIElementGetAttributeValueCount(AXUIElementRef, CFStringRef, CFIndex*);
AXError AXUIElementCopyAttributeValues(AXUIElementRef, CFStringRef, CFIndex, CFIndex, CFArrayRef*);
AXError AXUIElementCopyParameterizedAttributeValue(AXUIElementRef, CFStringRef, CFTypeRef, CFTypeRef*);
AXError AXUIElementIsAttributeSettable(AXUIElementRef, CFStringRef, Boolean*);
AXError AXUIElementSetAttributeValue(AXUIElementRef, CFStringRef, CFTypeRef);
AXError AXUIElementCopyActionNames(AXUIElementRef, CFArrayRef*);
AXError AXUIElementPerformAction(AXUIElementRef, CFStringRef);
AXError AXUIElementCopyElementAtPosition(AXUIElementRef, float, float, AXUIElementRef*);
AXError AXObserverCreate(int pid, AXObserverCallback, AXObserverRef*);
AXError AXObserverAddNotification(AXObserverRef, AXUIElementRef, CFStringRef, void*);
CFRunLoopSourceRef AXObserverGetRunLoopSource(AXObserverRef);

using CGKeyCode = uint16_t;
using CGEventFlags = uint64_t;
using CGDirectDisplayID = uint32_t;
constexpr CGEventFlags kCGEventFlagMaskShift = 1 << 17, kCGEventFlagMaskControl = 1 << 18,
                       kCGEventFlagMaskAlternate = 1 << 19, kCGEventFlagMaskCommand = 1 << 20,
                       kCGEventFlagMaskAlphaShift = 1 << 16, kCGEventFlagMaskNumericPad = 1 << 21,
                       kCGEventFlagMaskHelp = 1 << 22, kCGEventFlagMaskSecondaryFn = 1 << 23;
constexpr int32_t kCGCursorWindowLevel = INT32_MAX - 17;
enum CGMouseButton { kCGMouseButtonLeft, kCGMouseButtonRight, kCGMouseButtonCenter };
enum CGEventType {
  kCGEventLeftMouseDown = 1,
  kCGEventLeftMouseUp,
  kCGEventRightMouseDown,
  kCGEventRightMouseUp,
  kCGEventMouseMoved,
  kCGEventLeftMouseDragged,
  kCGEventRightMouseDragged,
  kCGEventKeyDown = 10,
  kCGEventKeyUp,
  kCGEventScrollWheel = 22,
  kCGEventOtherMouseDown = 25,
  kCGEventOtherMouseUp,
  kCGEventOtherMouseDragged,
};
enum CGEventField { kCGMouseEventClickState = 1, kCGMouseEventDeltaX = 4, kCGMouseEventDeltaY };

CGEventRef CGEventCreate(void*);
CGPoint CGEventGetLocation(CGEventRef);
CGEventRef CGEventCreateMouseEvent(void*, CGEventType, CGPoint, CGMouseButton);
CGEventRef CGEventCreateKeyboardEvent(void*, CGKeyCode, bool);
CGEventRef CGEventCreateScrollWheelEvent2(void*, int unit, uint32_t count, int32_t, int32_t, int32_t);
void CGEventKeyboardSetUnicodeString(CGEventRef, UniCharCount, const UniChar*);
void CGEventSetIntegerValueField(CGEventRef, CGEventField, int64_t);
void CGEventSetLocation(CGEventRef, CGPoint);
CGEventFlags CGEventGetFlags(CGEventRef);
void CGEventSetFlags(CGEventRef, CGEventFlags);
void CGEventPost(int tap, CGEventRef);
CFArrayRef CGWindowListCopyWindowInfo(int options, int window);
bool CGRectMakeWithDictionaryRepresentation(CFDictionaryRef, CGRect*);
int CGGetActiveDisplayList(uint32_t, CGDirectDisplayID*, uint32_t*);
CGRect CGDisplayBounds(CGDirectDisplayID);
bool CGPreflightScreenCaptureAccess();
bool CGRequestScreenCaptureAccess();
bool CGPreflightPostEventAccess();

using PasteboardItemID = void*;
OSStatus PasteboardCreate(CFStringRef, PasteboardRef*);
int PasteboardSynchronize(PasteboardRef);
OSStatus PasteboardClear(PasteboardRef);
OSStatus PasteboardGetItemCount(PasteboardRef, ItemCount*);
OSStatus PasteboardGetItemIdentifier(PasteboardRef, CFIndex, PasteboardItemID*);
OSStatus PasteboardCopyItemFlavorData(PasteboardRef, PasteboardItemID, CFStringRef, CFDataRef*);
OSStatus PasteboardPutItemFlavor(PasteboardRef, PasteboardItemID, CFStringRef, CFDataRef, int flags);
