# Comes before project(). Without a target, the compiler takes this Mac's version, and JUCE up to 8.0.1 does not
# compile for 15. For 14.4, later ones picture a window with ScreenCaptureKit: see picture.h.
if(CMAKE_HOST_APPLE AND NOT CMAKE_OSX_DEPLOYMENT_TARGET)
  execute_process(COMMAND sw_vers -productVersion OUTPUT_VARIABLE macos OUTPUT_STRIP_TRAILING_WHITESPACE)
  execute_process(COMMAND xcrun --show-sdk-version OUTPUT_VARIABLE sdk OUTPUT_STRIP_TRAILING_WHITESPACE)
  set(target 13.0)
  if("${macos}" VERSION_GREATER_EQUAL 14.4 AND "${sdk}" VERSION_GREATER_EQUAL 14.4)
    set(target 14.4)
  endif()
  set(CMAKE_OSX_DEPLOYMENT_TARGET ${target} CACHE STRING "" FORCE)
endif()
