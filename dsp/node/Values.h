#pragma once

#include "Value.h"

#include <napi.h>

namespace needlework {

using Call = const Napi::CallbackInfo&;

/** For what JSON.parse gives. */
inline Value toValue(const Napi::Value& parsed, int levels = Value::mostLevels) {
  Value value;
  if (parsed.IsString()) {
    value.scalar = parsed.As<Napi::String>().Utf8Value();
  } else if (parsed.IsBoolean()) {
    value.scalar = parsed.As<Napi::Boolean>().Value();
  } else if (parsed.IsNumber()) {
    value.scalar = parsed.As<Napi::Number>().DoubleValue();
  } else if (parsed.IsObject() && levels > 0) {
    const auto object = parsed.As<Napi::Object>();
    const auto names = object.GetPropertyNames();
    for (uint32_t index = 0; index < names.Length() && index < Value::mostMembers; ++index) {
      const Napi::Value name = names.Get(index);
      value.members.emplace_back(toValue(object.Get(name), levels - 1)).name = name.ToString();
    }
  }
  return value;
}

} // namespace needlework
