// Reads a tree without a pause between its levels: each answer at once brings the requests that follow from
// it.
#pragma once

#include "linux/bus.h"

namespace axspec {

// The plan is as framework/driver/linux/crawl.ts makes it. Gives a row for each element: the element, and
// then the plan's columns, with null for what was not asked for.
List Crawl(Bus& bus, const ElementRef& root, const Value& plan);

}  // namespace axspec
