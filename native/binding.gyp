# Not at the package's root, where Yarn 1 would compile it at each install, prebuild or not.
{
  "targets": [
    {
      "target_name": "axspec",
      "sources": [
        "bridge/addon.cc",
        "bridge/convert.cc",
        "bridge/handles.cc",
        "bridge/operations.cc",
        "bridge/session.cc"
      ],
      "include_dirs": [".", "<!(node -p \"require('node-addon-api').include_dir\")"],
      "defines": ["NAPI_VERSION=8", "NAPI_CPP_EXCEPTIONS", "NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS"],
      "cflags_cc!": ["-fno-exceptions"],
      "cflags_cc": ["-Wall", "-Wextra", "-fvisibility=hidden"],
      "conditions": [
        [
          "OS=='mac'",
          {
            "sources": [
              "macos/backend.cc",
              "macos/cf.cc",
              "macos/input.cc",
              "macos/observer.cc",
              "macos/pasteboard.cc",
              "macos/system.cc"
            ],
            "libraries": [
              "-framework ApplicationServices",
              "-framework Carbon",
              "-framework CoreFoundation",
              "-framework CoreGraphics",
              "-framework CoreServices"
            ],
            "xcode_settings": {
              "MACOSX_DEPLOYMENT_TARGET": "13.0",
              "GCC_ENABLE_CPP_EXCEPTIONS": "YES",
              "GCC_SYMBOLS_PRIVATE_EXTERN": "YES",
              "WARNING_CFLAGS": ["-Wall", "-Wextra"]
            }
          }
        ],
        [
          "OS=='linux'",
          {
            "sources": [
              "linux/actions.cc",
              "linux/attributes.cc",
              "linux/backend.cc",
              "linux/bus.cc",
              "linux/clipboard.cc",
              "linux/crawl.cc",
              "linux/direct.cc",
              "linux/display.cc",
              "linux/input.cc",
              "linux/message.cc",
              "linux/windows.cc"
            ],
            "cflags_cc": ["<!@(pkg-config --cflags dbus-1 xcb xcb-xtest xau)"],
            "libraries": ["<!@(pkg-config --libs dbus-1 xcb xcb-xtest xau)"],
            # A thread may still be on its way out when a worker thread's copy of the addon is unloaded.
            "ldflags": ["-Wl,-z,nodelete"]
          }
        ]
      ]
    }
  ]
}
