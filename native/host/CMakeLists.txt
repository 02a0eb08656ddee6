# The plug-in host. axspec builds it at first use, since JUCE's licence is not ours to pass on.
cmake_minimum_required(VERSION 3.22)
include(macos_target.cmake)
project(AxspecHost VERSION 1.0 LANGUAGES C CXX)

# That leaves out juceaide, which takes a minute to build and is not needed.
set(JUCE_MODULES_ONLY ON CACHE BOOL "" FORCE)
include(juce.cmake)

add_executable(axspec-host main.cpp)
target_compile_features(axspec-host PRIVATE cxx_std_17)
target_compile_definitions(
  axspec-host
  PRIVATE NDEBUG
          JUCE_STANDALONE_APPLICATION=1
          JUCE_WEB_BROWSER=0
          JUCE_USE_CURL=0
          JUCE_USE_OGGVORBIS=0
          JUCE_USE_XCURSOR=0
          JUCE_USE_XINERAMA=0
          JUCE_USE_XRANDR=0
          JUCE_PLUGINHOST_AU=1
          JUCE_PLUGINHOST_LV2=1
          JUCE_PLUGINHOST_VST3=1)
target_link_libraries(axspec-host PRIVATE juce::juce_audio_formats juce::juce_audio_processors ${CMAKE_DL_LIBS})

# Only juce_add_plugin and its like add these for a host of Audio Units.
if(APPLE)
  target_link_libraries(axspec-host PRIVATE "-framework AudioUnit" "-framework CoreAudioKit")
endif()

# Debian's JUCE uses the system's libraries for images, audio and compression in place of its own copies.
get_target_property(modules juce::juce_graphics INTERFACE_JUCE_MODULE_PATH)
if(modules AND NOT EXISTS "${modules}/juce_graphics/image_formats/pnglib")
  target_link_libraries(axspec-host PRIVATE FLAC png jpeg z)
  target_compile_definitions(axspec-host PRIVATE JUCE_INCLUDE_FLAC_CODE=0)
endif()

# See vst3_output.cpp.
set(processors "${modules}/juce_audio_processors/juce_audio_processors.cpp")
if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND EXISTS "${processors}")
  target_sources(axspec-host PRIVATE vst3_output.cpp)
  set_source_files_properties(vst3_output.cpp PROPERTIES COMPILE_OPTIONS -fno-access-control)
  set_source_files_properties("${processors}" PROPERTIES HEADER_FILE_ONLY ON)
endif()

# See lv2_format.h.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  target_link_options(axspec-host PRIVATE LINKER:--wrap=_ZNK4juce3URL8toStringEb
                      LINKER:--wrap=_ZN4juce9Component12addToDesktopEiPv LINKER:--wrap=dlclose)
endif()
