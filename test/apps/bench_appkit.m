// The conformance suite's app on a Mac.
#import <Cocoa/Cocoa.h>

@interface Bench : NSObject <NSApplicationDelegate>
@property NSWindow *window;
@property NSTextField *clicks;
@property int count;
@end

@implementation Bench

- (void)count:(id)sender {
  self.clicks.stringValue = [NSString stringWithFormat:@"Clicks: %d", ++self.count];
}

- (void)remove:(NSView *)sender {
  [sender removeFromSuperview];
}

- (void)toggle:(NSMenuItem *)item {
  item.state = !item.state;
}

- (NSWindow *)windowTitled:(NSString *)title size:(NSSize)size {
  NSWindow *window = [[NSWindow alloc] initWithContentRect:NSMakeRect(200, 200, size.width, size.height)
                                                 styleMask:NSWindowStyleMaskTitled | NSWindowStyleMaskClosable
                                                   backing:NSBackingStoreBuffered
                                                     defer:NO];
  window.title = title;
  window.releasedWhenClosed = NO;
  return window;
}

- (void)ask:(id)sender {
  NSWindow *dialog = [self windowTitled:@"Question" size:NSMakeSize(200, 60)];
  [dialog.contentView addSubview:[NSButton buttonWithTitle:@"OK" target:NSApp action:@selector(abortModal)]];
  [NSApp runModalForWindow:dialog];
  [dialog close];
}

- (void)addMenu:(NSString *)title item:(NSString *)name action:(SEL)action key:(NSString *)key {
  NSMenu *menu = [[NSMenu alloc] initWithTitle:title];
  [menu addItemWithTitle:name action:action keyEquivalent:key];
  [NSApp.mainMenu addItemWithTitle:title action:nil keyEquivalent:@""].submenu = menu;
}

- (void)applicationDidFinishLaunching:(NSNotification *)notification {
  NSApp.mainMenu = [NSMenu new];
  [self addMenu:@"App" item:@"Quit" action:@selector(terminate:) key:@"q"];
  [self addMenu:@"Edit" item:@"Select All" action:@selector(selectAll:) key:@"a"];
  [self addMenu:@"View" item:@"Meters" action:@selector(toggle:) key:@""];

  self.clicks = [NSTextField labelWithString:@"Clicks: 0"];
  NSPopUpButton *shape = [NSPopUpButton new];
  [shape addItemsWithTitles:@[ @"Sine", @"Saw", @"Square" ]];
  NSButton *disabled = [NSButton buttonWithTitle:@"Disabled" target:nil action:nil];
  disabled.enabled = NO;
  NSArray<NSView *> *views = @[
    [NSSlider sliderWithValue:50 minValue:0 maxValue:100 target:nil action:nil], [NSTextField new], [NSSecureTextField new], shape,
    [NSButton buttonWithTitle:@"Count" target:self action:@selector(count:)], self.clicks,
    [NSButton checkboxWithTitle:@"Bypass" target:nil action:nil], disabled,
    [NSButton buttonWithTitle:@"Remove" target:self action:@selector(remove:)],
    [NSButton buttonWithTitle:@"Ask" target:self action:@selector(ask:)]
  ];
  NSArray<NSString *> *labels = @[ @"Gain", @"Name", @"Password", @"Shape" ];
  self.window = [self windowTitled:@"Bench" size:NSMakeSize(360, 520)];
  for (NSUInteger row = 0; row < views.count; row++) {
    views[row].frame = NSMakeRect(100, 470 - 50.0 * row, 240, 26);
    [self.window.contentView addSubview:views[row]];
    if (row >= labels.count) continue;
    NSTextField *label = [NSTextField labelWithString:labels[row]];
    label.frame = NSMakeRect(20, 470 - 50.0 * row, 75, 22);
    [self.window.contentView addSubview:label];
  }
  [self.window makeKeyAndOrderFront:nil];
}

@end

int main(void) {
  static Bench *bench;
  NSApplication.sharedApplication.delegate = bench = [Bench new];
  [NSApp setActivationPolicy:NSApplicationActivationPolicyRegular];
  [NSApp run];
}
