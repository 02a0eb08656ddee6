// Values to and from JavaScript, in the forms of framework/driver/native/addon.ts.
#pragma once

#include "bridge/handles.h"

namespace axspec {

Napi::Value ToJs(Napi::Env env, const Value& value, Handles& handles);
Value FromJs(const Napi::Value& value, int depth = 0);

}  // namespace axspec
