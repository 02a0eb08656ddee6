#pragma once

#include <CoreFoundation/CoreFoundation.h>
#include <IOKit/IOReturn.h>

typedef uint32_t IOPMAssertionID;
enum { kIOPMNullAssertionID = 0, kIOPMAssertionLevelOn = 255 };
#define kIOPMAssertionTypePreventUserIdleDisplaySleep CFSTR("PreventUserIdleDisplaySleep")

extern "C" IOReturn IOPMAssertionCreateWithName(CFStringRef, uint32_t, CFStringRef, IOPMAssertionID*);
extern "C" IOReturn IOPMAssertionRelease(IOPMAssertionID);
