#pragma once

#include <napi.h>

#include <unordered_map>

#include "value.h"

namespace axspec {

// Gives each element one JavaScript object, for as long as JavaScript holds on to it.
class Handles : public std::enable_shared_from_this<Handles> {
 public:
  Napi::Value Wrap(Napi::Env env, const ElementRef& element);
  static ElementRef Unwrap(const Napi::Value& handle);
  // Lets go of every element now, whatever JavaScript still holds.
  void Clear();
  size_t size() const { return slots_.size(); }

 private:
  struct Slot {
    Napi::Reference<Napi::External<ElementRef>> weak;
    ElementRef* owner = nullptr;
  };
  struct Identity {
    size_t operator()(const ElementRef& element) const { return element->Hash(); }
    bool operator()(const ElementRef& a, const ElementRef& b) const { return a->Equals(*b); }
  };

  std::unordered_map<ElementRef, Slot, Identity, Identity> slots_;
};

}  // namespace axspec
