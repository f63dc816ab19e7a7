// Options with a type, and the options that commands share.
#pragma once

#include <fmt/format.h>

#include <charconv>

#include "table.hpp"

namespace gbmod::commands {

using namespace table;

template <class Value>
struct Typed : Option {
    Typed(Option option, Value absent, std::function<Value(const std::string&)> reader)
        : Option(std::move(option)), if_absent(std::move(absent)), read(std::move(reader)) {
        take = [test = read](Arguments& /*arguments*/, const std::string& word) { test(word); };
    }

    Value operator()(const Arguments& arguments) const {
        const auto found = arguments.given.find(name);
        return found == arguments.given.end() ? if_absent : read(found->second.back());
    }

    /// As a shared option, whose value `keep` puts into the arguments.
    Option kept(void (*keep)(Arguments&, Value)) const {
        Option option = *this;
        option.take = [keep, value_of = read](Arguments& arguments, const std::string& word) {
            keep(arguments, value_of(word));
        };
        return option;
    }

    Value if_absent;
    /// Throws InputError for a bad word.
    std::function<Value(const std::string&)> read;
};

Typed<bool> flag(std::string name, std::string help, std::vector<std::string> excludes = {});
Typed<std::string> word(std::string name, std::string label, std::string help);
/// All the words that an option was given.
std::vector<std::string> words_of(const Option& option, const Arguments& arguments);

/// Unlike the usual conversions, this refuses a sign and an overflow, and reads 010 as ten.
template <class Number>
Typed<Number> number(const std::string& name, std::string help, std::optional<Number> preset = {}) {
    const auto read = [name](const std::string& text) {
        Number value = 0;
        const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
        if (error != std::errc() || end != text.data() + text.size()) {
            throw InputError(fmt::format("{}: '{}' is not a whole number from 0 to {}", name, text,
                                         std::numeric_limits<Number>::max()));
        }
        return value;
    };
    const std::string usual = preset ? std::to_string(*preset) : "";
    help += preset ? " (default: " + usual + ')' : "";
    return {{name, Kind::number, help, "N", usual}, preset.value_or(0), read};
}

/// The first is the default.
template <class Value>
using Choices = std::vector<std::pair<std::string, Value>>;

template <class Value>
Typed<Value> choice(const std::string& name, const std::string& help, Choices<Value> choices) {
    std::vector<std::string> names;
    std::string list;
    for (const auto& entry : choices) {
        names.push_back(entry.first);
        list += list.empty() ? entry.first + " (default)" : ", " + entry.first;
    }
    const auto read = [=](const std::string& text) {
        const auto found = std::ranges::find(names, text);
        if (found == names.end()) {
            throw InputError(name + ": '" + text + "' is not one of " + list);
        }
        return choices[found - names.begin()].second;
    };
    return {
        {name, Kind::choice, help + ": " + list, "NAME", names[0], names}, choices[0].second, read};
}

inline Option polynomial_operand() {
    return {"POLY", Kind::polynomial, "A polynomial in the file's variables"};
}

/// Those of the ring and of the output, which also suit a command that reads no system.
std::vector<Option> ring_options();
/// FILE, and all that applies to any computation.
std::vector<Option> shared_options();

}  // namespace gbmod::commands
