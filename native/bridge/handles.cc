#include "bridge/handles.h"

namespace axspec {

static constexpr napi_type_tag kHandleTag = {0x61787370656368ULL, 0x616e646c650001ULL};

Napi::Value Handles::Wrap(Napi::Env env, const ElementRef& element) {
  Slot& slot = slots_[element];
  if (!slot.weak.IsEmpty()) {
    auto alive = slot.weak.Value();
    if (!alive.IsEmpty()) return alive;
  }
  auto* owner = new ElementRef(element);
  auto handle =
      Napi::External<ElementRef>::New(env, owner, [self = shared_from_this()](Napi::Env, ElementRef* data) {
        const std::unique_ptr<ElementRef> collected(data);
        if (!*collected) return;
        // The element may have got a new handle between the collection and this call.
        const auto found = self->slots_.find(*collected);
        if (found != self->slots_.end() && found->second.owner == data) self->slots_.erase(found);
      });
  handle.TypeTag(&kHandleTag);
  slot.weak = Napi::Weak(handle);
  slot.owner = owner;
  return handle;
}

ElementRef Handles::Unwrap(const Napi::Value& handle) {
  const auto external = handle.As<Napi::External<ElementRef>>();
  if (!external.CheckTypeTag(&kHandleTag)) throw Napi::TypeError::New(handle.Env(), "That is no element.");
  if (!*external.Data()) throw Napi::Error::New(handle.Env(), "The element's app has been closed.");
  return *external.Data();
}

void Handles::Clear() {
  for (auto& [element, slot] : slots_) slot.owner->reset();
  slots_.clear();
}

}  // namespace axspec
