// Core Foundation objects with an owner, and their values.
#pragma once

#include <ApplicationServices/ApplicationServices.h>

#include <utility>

#include "value.h"

namespace axspec {

// Releases what a Create or Copy function gave.
template <class Ref>
class Owned {
 public:
  explicit Owned(CF_CONSUMED Ref ref = nullptr) : ref_(ref) {}
  Owned(Owned&& other) noexcept : ref_(std::exchange(other.ref_, nullptr)) {}
  Owned& operator=(Owned&&) = delete;
  ~Owned() {
    if (ref_) CFRelease(ref_);
  }

  // For what a Get function or a callback only lends.
  static Owned Retain(Ref ref) { return Owned(static_cast<Ref>(const_cast<void*>(CFRetain(ref)))); }

  Ref get() const { return ref_; }
  explicit operator bool() const { return ref_ != nullptr; }

 private:
  Ref ref_;
};

class AxElement : public Element {
 public:
  AxElement(Owned<AXUIElementRef> ref, float timeout_seconds);
  static AXUIElementRef Of(const Element& element) {
    return static_cast<const AxElement&>(element).ref_.get();
  }

  size_t Hash() const override { return CFHash(ref_.get()); }
  bool Equals(const Element& other) const override { return CFEqual(ref_.get(), Of(other)); }

 private:
  const Owned<AXUIElementRef> ref_;
};

Owned<CFStringRef> ToCfString(const std::string& text);
// Empty for null and for anything but a string.
std::string FromCfString(CFTypeRef string);
Owned<CFTypeRef> ToCf(const Value& value);
// Null for a type that has no counterpart. Elements get the timeout.
Value FromCf(CFTypeRef object, float timeout_seconds, int depth = 0);

Error ErrorOf(AXError code);

}  // namespace axspec
