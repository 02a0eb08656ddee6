#include "macos/cf.h"

#include <cmath>

namespace axspec {
namespace {

constexpr int kMaxDepth = 16;

template <class Ref>
bool Is(CFTypeRef object, CFTypeID type, Ref& typed) {
  typed = static_cast<Ref>(object);
  return CFGetTypeID(object) == type;
}

Value FromAxValue(AXValueRef value) {
  CGRect rect;
  CFRange range;
  AXError error;
  if (AXValueGetValue(value, kAXValueTypeAXError, &error)) return {ErrorOf(error)};
  if (AXValueGetValue(value, kAXValueTypeCGPoint, &rect.origin)) return {Point{rect.origin.x, rect.origin.y}};
  if (AXValueGetValue(value, kAXValueTypeCGSize, &rect.size))
    return {Size{rect.size.width, rect.size.height}};
  if (AXValueGetValue(value, kAXValueTypeCGRect, &rect)) {
    return {Rect{rect.origin.x, rect.origin.y, rect.size.width, rect.size.height}};
  }
  if (AXValueGetValue(value, kAXValueTypeCFRange, &range)) {
    return {Range{static_cast<double>(range.location), static_cast<double>(range.length)}};
  }
  return {};
}

CFIndex Whole(double number) { return std::abs(number) < 1e15 ? static_cast<CFIndex>(number) : 0; }

struct CfMaker {
  using Made = Owned<CFTypeRef>;

  template <class Content>
  static Made Wrap(AXValueType type, Content content) {
    return Made(AXValueCreate(type, &content));
  }

  Made operator()(bool flag) const { return Made::Retain(flag ? kCFBooleanTrue : kCFBooleanFalse); }
  Made operator()(double number) const { return Made(CFNumberCreate(nullptr, kCFNumberDoubleType, &number)); }
  Made operator()(const std::string& text) const { return Made::Retain(ToCfString(text).get()); }
  Made operator()(Point p) const { return Wrap(kAXValueTypeCGPoint, CGPoint{p.x, p.y}); }
  Made operator()(Size s) const { return Wrap(kAXValueTypeCGSize, CGSize{s.width, s.height}); }
  Made operator()(Rect r) const { return Wrap(kAXValueTypeCGRect, CGRect{{r.x, r.y}, {r.width, r.height}}); }
  Made operator()(Range r) const {
    return Wrap(kAXValueTypeCFRange, CFRange{Whole(r.location), Whole(r.length)});
  }
  Made operator()(const Url& url) const {
    return Made(CFURLCreateWithString(nullptr, ToCfString(url.text).get(), nullptr));
  }
  Made operator()(const ElementRef& element) const { return Made::Retain(AxElement::Of(*element)); }
  Made operator()(const List& list) const {
    const Owned array(CFArrayCreateMutable(nullptr, 0, &kCFTypeArrayCallBacks));
    for (const Value& item : list) CFArrayAppendValue(array.get(), ToCf(item).get());
    return Made::Retain(array.get());
  }
  template <class Other>
  Made operator()(const Other&) const {
    return Made();
  }
};

}  // namespace

// A timeout holds for the one reference that it was set on, so each gets its own.
AxElement::AxElement(Owned<AXUIElementRef> ref, float timeout_seconds) : ref_(std::move(ref)) {
  AXUIElementSetMessagingTimeout(ref_.get(), timeout_seconds);
}

Owned<CFStringRef> ToCfString(const std::string& text) {
  Owned string(CFStringCreateWithBytes(nullptr, reinterpret_cast<const UInt8*>(text.data()),
                                       static_cast<CFIndex>(text.size()), kCFStringEncodingUTF8, false));
  if (!string) throw Error{"usage", "", "The text is not valid Unicode."};
  return string;
}

std::string FromCfString(CFTypeRef object) {
  CFStringRef string;
  if (!object || !Is(object, CFStringGetTypeID(), string)) return "";
  const CFRange all{0, CFStringGetLength(string)};
  // One UTF-16 unit takes three bytes at most. Half of a surrogate pair becomes a question mark.
  std::string text(static_cast<size_t>(all.length) * 3, '\0');
  CFIndex used = 0;
  CFStringGetBytes(string, all, kCFStringEncodingUTF8, '?', false, reinterpret_cast<UInt8*>(text.data()),
                   all.length * 3, &used);
  text.resize(static_cast<size_t>(used));
  return text;
}

Owned<CFTypeRef> ToCf(const Value& value) {
  Owned<CFTypeRef> made = std::visit(CfMaker(), value.content);
  if (!made) throw Error{"usage", "", "An attribute can't be set to that value."};
  return made;
}

Value FromCf(CFTypeRef object, float timeout_seconds, int depth) {
  if (!object || depth > kMaxDepth) return {};
  if (CFGetTypeID(object) == CFStringGetTypeID()) return {FromCfString(object)};
  if (AXValueRef value; Is(object, AXValueGetTypeID(), value)) return FromAxValue(value);
  if (CFBooleanRef flag; Is(object, CFBooleanGetTypeID(), flag)) return {CFBooleanGetValue(flag) != 0};
  if (CFURLRef url; Is(object, CFURLGetTypeID(), url)) return {Url{FromCfString(CFURLGetString(url))}};
  if (CFAttributedStringRef styled; Is(object, CFAttributedStringGetTypeID(), styled)) {
    return {FromCfString(CFAttributedStringGetString(styled))};
  }
  if (CFNumberRef number; Is(object, CFNumberGetTypeID(), number)) {
    double content = 0;
    CFNumberGetValue(number, kCFNumberDoubleType, &content);
    return {content};
  }
  if (AXUIElementRef element; Is(object, AXUIElementGetTypeID(), element)) {
    return {ElementRef(std::make_shared<AxElement>(Owned<AXUIElementRef>::Retain(element), timeout_seconds))};
  }
  if (CFArrayRef array; Is(object, CFArrayGetTypeID(), array)) {
    List list;
    for (CFIndex i = 0, count = CFArrayGetCount(array); i < count; i++) {
      list.push_back(FromCf(CFArrayGetValueAtIndex(array, i), timeout_seconds, depth + 1));
    }
    return {std::move(list)};
  }
  return {};
}

Error ErrorOf(AXError code) {
#define AXSPEC_ERROR(name, kind, message) \
  case name:                              \
    return {kind, #name, message};
  switch (code) {
    AXSPEC_ERROR(kAXErrorFailure, "platform", "The app reported a failure.")
    AXSPEC_ERROR(kAXErrorIllegalArgument, "platform", "The app refused the value.")
    AXSPEC_ERROR(kAXErrorInvalidUIElement, "gone", "The element no longer exists.")
    AXSPEC_ERROR(kAXErrorInvalidUIElementObserver, "platform", "The observer is not valid.")
    AXSPEC_ERROR(kAXErrorCannotComplete, "platform", "The app could not answer.")
    AXSPEC_ERROR(kAXErrorAttributeUnsupported, "unsupported", "The element has no such attribute.")
    AXSPEC_ERROR(kAXErrorActionUnsupported, "unsupported", "The element has no such action.")
    AXSPEC_ERROR(kAXErrorNotificationUnsupported, "unsupported", "The app has no such notification.")
    AXSPEC_ERROR(kAXErrorNotImplemented, "unsupported",
                 "The app does not implement that part of accessibility.")
    AXSPEC_ERROR(kAXErrorNotificationAlreadyRegistered, "platform", "The notification is observed already.")
    AXSPEC_ERROR(kAXErrorNotificationNotRegistered, "platform", "The notification is not observed.")
    AXSPEC_ERROR(kAXErrorAPIDisabled, "permission",
                 "The Accessibility permission is missing. Run: axspec doctor")
    AXSPEC_ERROR(kAXErrorNoValue, "unsupported", "The attribute has no value.")
    AXSPEC_ERROR(kAXErrorParameterizedAttributeUnsupported, "unsupported",
                 "The element has no such attribute.")
    AXSPEC_ERROR(kAXErrorNotEnoughPrecision, "platform", "The value is not precise enough.")
    default:
      return {"platform", std::to_string(code), "The Accessibility API gave an unknown error."};
  }
#undef AXSPEC_ERROR
}

}  // namespace axspec
