{
  "targets": [
    {
      "target_name": "axspec",
      "sources": [
        "native/bridge/addon.cc",
        "native/bridge/convert.cc",
        "native/bridge/handles.cc",
        "native/bridge/operations.cc",
        "native/bridge/session.cc"
      ],
      "include_dirs": ["native", "<!(node -p \"require('node-addon-api').include_dir\")"],
      "defines": ["NAPI_VERSION=8", "NAPI_CPP_EXCEPTIONS", "NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS"],
      "cflags_cc!": ["-fno-exceptions"],
      "cflags_cc": ["-Wall", "-Wextra", "-fvisibility=hidden"],
      "conditions": [
        [
          "OS=='mac'",
          {
            "sources": [
              "native/macos/backend.cc",
              "native/macos/cf.cc",
              "native/macos/input.cc",
              "native/macos/observer.cc",
              "native/macos/pasteboard.cc",
              "native/macos/system.cc"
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
              "native/linux/actions.cc",
              "native/linux/attributes.cc",
              "native/linux/backend.cc",
              "native/linux/bus.cc",
              "native/linux/clipboard.cc",
              "native/linux/direct.cc",
              "native/linux/display.cc",
              "native/linux/input.cc",
              "native/linux/message.cc",
              "native/linux/windows.cc"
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
