// The X display on which a plug-in host draws. It stands for the main display, a pixel for each point.
#pragma once

#include <vector>

#include "objects.h"

namespace stand_in {

// bin/as-host has started it.
bool IsHost(int pid);
// Front to back.
std::vector<CGRect> WindowsOfHost(int pid);
CGPoint PointerOfHost(int pid);
// `slots` are those of an event.
void PostToHost(int pid, const std::vector<double>& slots);

// What AppKit and JUCE answer for a host whose editor publishes nothing. Both texts are as on the wire.
std::string AnswerForHost(int pid, const std::string& request);

}  // namespace stand_in
