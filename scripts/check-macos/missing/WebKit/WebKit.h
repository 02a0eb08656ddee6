// JUCE 7 includes this even without its web browser. Only its side effect is needed.
#import <Cocoa/Cocoa.h>
