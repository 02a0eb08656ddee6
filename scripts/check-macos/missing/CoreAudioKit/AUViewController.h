#import <Cocoa/Cocoa.h>

typedef NSViewController AUViewControllerBase;
