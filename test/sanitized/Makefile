# Builds the addon under AddressSanitizer, once with the Linux back end and once with the macOS one on the stand-in.
# Run it from the package's folder, with NODE_HEADERS set.
OUT := build/sanitized
STAND_IN := test/sanitized/stand-in
FLAGS := -std=gnu++17 -g1 -fsanitize=address -fPIC -fvisibility=hidden -MMD -MP -Wall -Wextra -Wno-deprecated-declarations \
  -DNAPI_VERSION=8 -DNAPI_CPP_EXCEPTIONS -DNODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS -DNODE_GYP_MODULE_NAME=axspec \
  -Inative -I$(STAND_IN)/include -isystem node_modules/node-addon-api -isystem "$(NODE_HEADERS)"
PACKAGES := dbus-1 xcb xcb-xtest xau
objects = $(patsubst %.cc,$(OUT)/%.o,$(wildcard $(addsuffix /*.cc,native/bridge $(1))))

all: $(OUT)/linux.node $(OUT)/stand-in.node $(OUT)/grab

$(OUT)/linux.node: $(call objects,native/linux)
	$(CXX) -shared -fsanitize=address -Wl,-z,nodelete $^ $(shell pkg-config --libs $(PACKAGES)) -o $@

$(OUT)/stand-in.node: $(call objects,native/macos $(STAND_IN))
	$(CXX) -shared -fsanitize=address -Wl,-z,nodelete $^ $(shell pkg-config --libs xcb xcb-xtest) -o $@

$(OUT)/grab: $(STAND_IN)/grab/main.cc
	@mkdir -p $(@D)
	$(CXX) $< $(shell pkg-config --libs xcb) -o $@

$(OUT)/%.o: %.cc
	@mkdir -p $(@D)
	$(CXX) $(FLAGS) $(shell pkg-config --cflags $(PACKAGES)) -c $< -o $@

-include $(shell find $(OUT) -name '*.d' 2>/dev/null)
