// JUCE looks these classes up at run time, so nothing is linked for them.
#import <Cocoa/Cocoa.h>

enum { SCCaptureResolutionBest = 1 };

@interface SCWindow : NSObject
@property(readonly) CGWindowID windowID;
@end

@interface SCShareableContent : NSObject
@property(readonly) NSArray<SCWindow*>* windows;
+ (void)getCurrentProcessShareableContentWithCompletionHandler:(void (^)(SCShareableContent*, NSError*))then;
@end

@interface SCContentFilter : NSObject
- (instancetype)initWithDesktopIndependentWindow:(SCWindow*)window;
@end

@interface SCStreamConfiguration : NSObject
@property(assign) CFStringRef colorSpaceName;
@property BOOL showsCursor, ignoreShadowsSingleWindow, ignoreGlobalClipSingleWindow, includeChildWindows;
@property NSInteger captureResolution;
@property size_t width, height;
@end

@interface SCScreenshotManager : NSObject
+ (void)captureImageWithFilter:(SCContentFilter*)filter
                 configuration:(SCStreamConfiguration*)configuration
             completionHandler:(void (^)(CGImageRef, NSError*))then;
@end
