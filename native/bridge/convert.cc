#include "bridge/convert.h"

namespace axspec {
namespace {

constexpr int kMaxDepth = 16;

struct Converter {
  Napi::Env env;
  Handles& handles;

  template <class T>
  Napi::Value Record(std::initializer_list<std::pair<const char*, T>> members) const {
    auto object = Napi::Object::New(env);
    for (const auto& [key, member] : members) object.Set(key, member);
    return object;
  }

  Napi::Value operator()(std::monostate) const { return env.Null(); }
  Napi::Value operator()(bool flag) const { return Napi::Boolean::New(env, flag); }
  Napi::Value operator()(double number) const { return Napi::Number::New(env, number); }
  Napi::Value operator()(const std::string& text) const { return Napi::String::New(env, text); }
  Napi::Value operator()(Point p) const { return Record<double>({{"x", p.x}, {"y", p.y}}); }
  Napi::Value operator()(Size s) const { return Record<double>({{"width", s.width}, {"height", s.height}}); }
  Napi::Value operator()(Rect r) const {
    return Record<double>({{"x", r.x}, {"y", r.y}, {"width", r.width}, {"height", r.height}});
  }
  Napi::Value operator()(Range r) const {
    return Record<double>({{"location", r.location}, {"length", r.length}});
  }
  Napi::Value operator()(const Url& url) const { return Record<std::string>({{"href", url.text}}); }
  Napi::Value operator()(const Bytes& bytes) const {
    return Napi::Buffer<uint8_t>::Copy(env, bytes.data(), bytes.size());
  }
  Napi::Value operator()(const ElementRef& element) const {
    return element ? handles.Wrap(env, element) : env.Null();
  }
  Napi::Value operator()(const Error& error) const {
    return Record<std::string>({{"kind", error.kind}, {"code", error.code}, {"message", error.message}});
  }
  Napi::Value operator()(const List& list) const {
    auto array = Napi::Array::New(env, list.size());
    for (uint32_t i = 0; i < list.size(); i++) array.Set(i, std::visit(*this, list[i].content));
    return array;
  }
};

Value FromObject(const Napi::Object& object) {
  const auto number = [&](const char* key) { return object.Get(key).ToNumber().DoubleValue(); };
  if (object.Has("href")) return {Url{object.Get("href").ToString()}};
  if (object.Has("location")) return {Range{number("location"), number("length")}};
  if (object.Has("x") && object.Has("width"))
    return {Rect{number("x"), number("y"), number("width"), number("height")}};
  if (object.Has("x")) return {Point{number("x"), number("y")}};
  if (object.Has("width")) return {Size{number("width"), number("height")}};
  throw Napi::TypeError::New(object.Env(), "That object is no point, size, rectangle, range or URL.");
}

}  // namespace

Napi::Value ToJs(Napi::Env env, const Value& value, Handles& handles) {
  return std::visit(Converter{env, handles}, value.content);
}

Value FromJs(const Napi::Value& value, int depth) {
  if (value.IsString()) return {value.As<Napi::String>().Utf8Value()};
  if (value.IsExternal()) return {Handles::Unwrap(value)};
  if (value.IsNumber()) return {value.As<Napi::Number>().DoubleValue()};
  if (value.IsBoolean()) return {value.As<Napi::Boolean>().Value()};
  if (value.IsNull() || value.IsUndefined()) return {};
  if (!value.IsObject() || depth > kMaxDepth)
    throw Napi::TypeError::New(value.Env(), "That value can't be sent to an app.");
  if (!value.IsArray()) return FromObject(value.As<Napi::Object>());
  const auto array = value.As<Napi::Array>();
  List list;
  for (uint32_t i = 0, length = array.Length(); i < length; i++)
    list.push_back(FromJs(array.Get(i), depth + 1));
  return {std::move(list)};
}

}  // namespace axspec
