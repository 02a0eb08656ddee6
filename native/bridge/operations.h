#pragma once

#include "backend.h"

namespace axspec {

// Calls the back end's method of that name with a list of arguments.
Value Dispatch(Backend& backend, const std::string& operation, const Value& arguments);

}  // namespace axspec
