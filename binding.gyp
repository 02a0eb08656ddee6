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
          "OS=='linux'",
          {
            "sources": [
              "native/linux/actions.cc",
              "native/linux/attributes.cc",
              "native/linux/backend.cc",
              "native/linux/bus.cc",
              "native/linux/clipboard.cc",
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
