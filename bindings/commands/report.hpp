#pragma once

#include <nlohmann/json.hpp>

#include <gbmod/gbmod.hpp>

namespace gbmod::commands {

using Json = nlohmann::ordered_json;

/// A result other than a basis, in both formats.
struct Report {
    explicit Report(Status status)
        : json{{"status", to_string(status)}}, text("# status: " + to_string(status) + '\n') {}

    /// A JSON key, and a line `key: value`. A list is written with commas.
    void add(const std::string& key, const Json& value) {
        json[key] = value;
        text += key + ':' + (value.empty() && value.is_array() ? "" : " ") + plain(value) + '\n';
    }

    /// A JSON key whose value is a list, and a line for each of its entries.
    void add_lines(const std::string& key, const Json& list) {
        json[key] = list;
        for (const Json& entry : list) {
            text += (entry.is_array() ? '[' + plain(entry) + ']' : plain(entry)) + '\n';
        }
    }

    static std::string plain(const Json& value) {
        if (value.is_boolean()) {
            return value.get<bool>() ? "yes" : "no";
        }
        if (!value.is_array()) {
            return value.is_string() ? value.get<std::string>() : value.dump();
        }
        std::string list;
        for (const Json& entry : value) {
            list += (list.empty() ? "" : ", ") + plain(entry);
        }
        return list;
    }

    Json json;
    std::string text;
};

/// Polynomials or fractions, as a list of strings.
template <class Value>
Json strings(const std::vector<Value>& values) {
    Json list = Json::array();
    for (const Value& value : values) {
        list.push_back(value.to_string());
    }
    return list;
}

}  // namespace gbmod::commands
