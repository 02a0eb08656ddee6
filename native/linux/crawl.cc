#include "linux/crawl.h"

#include <algorithm>
#include <deque>
#include <unordered_set>
#include <utility>

#include "linux/attributes.h"

namespace axspec {
namespace {

// The first columns of every plan.
enum Column : size_t { kRole, kState, kChildCount, kChildren, kExtents };
using Columns = std::vector<size_t>;

size_t Whole(const Value& number) { return static_cast<size_t>(number.As<double>()); }

Columns ColumnsOf(const Value& numbers) {
  Columns columns;
  for (const Value& number : numbers.As<List>()) columns.push_back(Whole(number));
  return columns;
}

// It does not throw if the answer holds something other than numbers.
Value AsRect(const Value& reply) {
  const List* parts = reply.If<List>();
  const auto is_number = [](const Value& part) { return part.If<double>() != nullptr; };
  return parts && std::all_of(parts->begin(), parts->end(), is_number) ? Typed("Extents", reply) : Value{};
}

class Crawler {
 public:
  explicit Crawler(const Value& plan)
      : first_(ColumnsOf(plan[1])),
        otherwise_(ColumnsOf(plan[3])),
        shown_(Whole(plan[4])),
        max_children_(Whole(plan[5])),
        max_levels_(Whole(plan[6])),
        max_nodes_(Whole(plan[7])) {
    for (const Value& name : plan[0].As<List>()) names_.push_back(name.As<std::string>());
    for (const Value& rule : plan[2].As<List>()) {
      for (const Value& role : rule[0].As<List>()) by_role_[Whole(role)] = ColumnsOf(rule[1]);
    }
  }

  List Run(Bus& bus, const ElementRef& root) {
    owner_ = Accessible::Of(*root).owner;
    Add(root, 0);
    List replies = bus.Follow(TakeRequests(), [this](size_t number, Value& reply) {
      Hear(number, reply);
      return TakeRequests();
    });
    for (const Value& reply : replies) {
      if (const Error* error = reply.If<Error>(); error && error->kind == "crashed") throw *error;
    }
    List rows;
    for (Node& node : nodes_) {
      node.values.insert(node.values.begin(), {node.element});
      rows.push_back({std::move(node.values)});
    }
    return rows;
  }

 private:
  struct Node {
    ElementRef element;
    size_t level;
    List values;
    std::vector<bool> asked;
    bool is_opened = false;
  };

  std::vector<Message> TakeRequests() { return std::exchange(requests_, {}); }

  void Add(const ElementRef& element, size_t level) {
    const Accessible& target = Accessible::Of(*element);
    if (level > max_levels_ || nodes_.size() >= max_nodes_) return;
    if (target.owner != owner_ || !seen_.insert(target.path).second) return;
    nodes_.push_back({element, level, List(names_.size()), std::vector<bool>(names_.size())});
    for (const size_t column : first_) Ask(nodes_.size() - 1, column);
  }

  void Ask(size_t index, size_t column) {
    Node& node = nodes_[index];
    if (column >= names_.size() || node.asked[column]) return;
    node.asked[column] = true;
    Message request = ReadRequestFor(Accessible::Of(*node.element), names_[column]);
    if (!request) return;
    requests_.push_back(std::move(request));
    questions_.emplace_back(index, column);
  }

  // It runs on the bus's thread, and so must not throw, whatever an app answers.
  void Hear(size_t number, Value& reply) {
    const auto [index, column] = questions_[number];
    Node& node = nodes_[index];
    node.values[column] = reply.If<Error>() ? reply : std::move(reply);
    if (column == kExtents) node.values[column] = AsRect(node.values[column]);
    const double* amount = node.values[column].If<double>();
    if (column == kRole && amount && *amount >= 0 && !IsHidden(node)) {
      const auto rule = by_role_.find(static_cast<size_t>(*amount));
      for (const size_t next : rule == by_role_.end() ? otherwise_ : rule->second) Ask(index, next);
    }
    if (column == kChildCount && amount && *amount > 0 && *amount <= max_children_ && !IsHidden(node))
      Ask(index, kChildren);
    if (column == kChildren || column == kState) Open(index);
  }

  bool IsHidden(const Node& node) const {
    const Rect* frame = node.values[kExtents].If<Rect>();
    if (shown_ != 0 && frame && frame->width == 0 && frame->height == 0) return true;
    const List* words = node.values[kState].If<List>();
    const double* word = words && !words->empty() ? words->front().If<double>() : nullptr;
    return node.level > 0 && word && *word >= 0 && (static_cast<size_t>(*word) & shown_) != shown_;
  }

  void Open(size_t index) {
    Node& node = nodes_[index];
    const List* children = node.values[kChildren].If<List>();
    if (!children || children->empty() || node.is_opened) return;
    if (!node.values[kState].If<List>()) return Ask(index, kState);
    node.is_opened = true;
    if (IsHidden(node)) return;
    for (const Value& child : *children) {
      if (const ElementRef* element = child.If<ElementRef>()) Add(*element, node.level + 1);
    }
  }

  // The line may lead to this app alone, so what another process has put into its tree is left out.
  std::string owner_;
  std::vector<std::string> names_;
  const Columns first_, otherwise_;
  std::unordered_map<size_t, Columns> by_role_;
  const size_t shown_, max_children_, max_levels_, max_nodes_;
  // A deque, so that a node stays where it is while others are added.
  std::deque<Node> nodes_;
  std::unordered_set<std::string> seen_;
  std::vector<std::pair<size_t, size_t>> questions_;
  std::vector<Message> requests_;
};

}  // namespace

List Crawl(Bus& bus, const ElementRef& root, const Value& plan) { return Crawler(plan).Run(bus, root); }

}  // namespace axspec
