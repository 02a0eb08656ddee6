#import <AudioUnit/AudioUnit.h>
#import <Cocoa/Cocoa.h>

@interface AUGenericView : NSView
- (AUGenericView*)initWithAudioUnit:(AudioUnit)unit;
@end
