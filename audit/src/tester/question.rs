//! A line of the `batch` protocol, with the means to judge a reply to it.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::rc::Rc;

use serde_json::{Map, Value, json};

use super::{Checked, Refusal, Stop};

/// Is given the value of a key, and the whole reply.
type Test = Box<dyn Fn(&Value, &Value) -> Checked>;

/// What judging has assumed so far, which the tests of the keys may add to.
pub(crate) type Assumed = Rc<RefCell<BTreeSet<&'static str>>>;

/// Keys that say how an answer was reached, which the answer itself cannot show.
const LABELS: [&str; 3] = ["proof", "probable_primes", "proven"];

/// The most characters of a value that a message repeats.
const QUOTED: usize = 300;

/// A command line and the reference's answer to it.
pub struct Question {
    line: String,
    /// Why the line is invalid, if it is.
    invalid: Option<String>,
    keys: Vec<Key>,
    adds_extras: bool,
    pub(crate) classes: Vec<String>,
    pub(crate) assumed: Assumed,
}

/// What is known of one key of the answer.
struct Key {
    name: String,
    /// A right value. Without a test it is the only one.
    value: Option<Value>,
    test: Option<Test>,
    /// The name again, if the key has many right values.
    witness_name: Option<&'static str>,
    /// Whether other programs are spared it.
    is_extra: bool,
}

/// Whose reply is judged, which decides the keys that count.
#[derive(Clone, Copy)]
pub(crate) enum Author<'a> {
    /// Another program. It owes every key but the extras, or else these if any are named.
    Other(&'a [String]),
    /// quadorder, which may give no key that has no judge.
    Calculator,
    /// A record from anywhere. It owes no key, and may write integers as numbers.
    Record,
}

/// What a judge says of a reply.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Ruling {
    Right,
    /// The line is invalid, and the reply says so.
    Refused,
    Unsupported,
    Unchecked(String),
    /// The key at fault, or another word for the kind of fault, and the explanation.
    Wrong(String, String),
}

impl Question {
    /// A line, as typed after `quadorder`, and the JSON object that answers it. An error of the
    /// reference makes "invalid" the right reply, unless it is a bound: then the input is skipped.
    pub fn new(line: String, answer: Result<Value, impl Into<Refusal>>) -> Checked<Self> {
        let mut question = Self::open(line);
        match answer.map_err(Into::into) {
            Err(Refusal(None)) => return Err(Stop::Skipped),
            Err(_) => question.refuse("the reference refuses it".into()),
            Ok(answer) => question.all_are(&answer),
        }
        Ok(question)
    }

    /// Marks a key that has many right values: a reply's is put to `test`, not compared.
    #[must_use]
    pub fn witness(mut self, key: &'static str, test: impl Fn(&Value) -> bool + 'static) -> Self {
        let name = key;
        if let Some(key) = self.keys.iter_mut().find(|known| known.name == name) {
            let right = quoted(key.value.as_ref().unwrap_or(&Value::Null));
            let why = Stop::Mismatch(format!("which is wrong; one right value is {right}"));
            let test = move |found: &Value, _: &Value| test(found).then_some(()).ok_or(why.clone());
            key.test = Some(Box::new(test));
            key.witness_name = Some(name);
        }
        self
    }

    /// The command line.
    pub fn line(&self) -> &str {
        &self.line
    }

    /// The reference's reply.
    pub fn answer(&self) -> Value {
        if self.invalid.is_some() {
            return json!({"error": {"kind": "invalid"}});
        }
        let entry = |key: &Key| Some((key.name.clone(), key.value.clone()?));
        self.owed().filter_map(entry).collect::<Map<_, _>>().into()
    }

    /// The keys of the answer that have many right values.
    pub fn witnesses(&self) -> Vec<&'static str> {
        self.owed().filter_map(|key| key.witness_name).collect()
    }

    /// Judges a reply. Keys that the reference's answer lacks are ignored. Every question is
    /// within the product's default limits, so a reply that reports one is wrong.
    pub fn judge(&self, reply: &Value) -> Checked {
        match self.rule(reply, Author::Other(&[])) {
            Ruling::Right => Ok(()),
            Ruling::Refused => Err(Stop::BothRefuse),
            Ruling::Unsupported | Ruling::Unchecked(_) => Err(Stop::Skipped),
            Ruling::Wrong(_, why) => Err(Stop::Mismatch(why)),
        }
    }
}

/// What a judge writes down about a line.
impl Question {
    pub(crate) fn open(line: String) -> Self {
        Self {
            line,
            invalid: None,
            keys: Vec::new(),
            adds_extras: false,
            classes: Vec::new(),
            assumed: Rc::default(),
        }
    }

    pub(crate) fn refuse(&mut self, why: String) {
        self.keys.clear();
        self.invalid = Some(why);
    }

    fn push(&mut self, name: &str, value: Option<Value>, test: Option<Test>) {
        self.keys.push(Key {
            name: name.into(),
            value,
            test,
            witness_name: None,
            is_extra: self.adds_extras,
        });
    }

    /// The key has this value.
    pub(crate) fn is(&mut self, key: &str, value: impl Into<Value>) {
        self.push(key, Some(value.into()), None);
    }

    /// Each key of an object has its value there.
    pub(crate) fn all_are(&mut self, answer: &Value) {
        for (key, value) in answer.as_object().into_iter().flatten() {
            self.is(key, value.clone());
        }
    }

    /// The key has one right value, which is computed only if a reply has the key.
    pub(crate) fn will_be(&mut self, key: &str, value: impl Fn() -> Checked<Value> + 'static) {
        self.only(key, move |found, _| {
            compare(&as_text(found), &value()?, as_text)
        });
    }

    /// The key has one right value, up to the order of a list, which the test recognises. A
    /// mismatch of the test continues the sentence `"key" is VALUE, …`.
    pub(crate) fn only(&mut self, key: &str, test: impl Fn(&Value, &Value) -> Checked + 'static) {
        self.push(key, None, Some(Box::new(test)));
    }

    /// The key has many right values, which the test recognises.
    pub(crate) fn any(
        &mut self,
        key: &'static str,
        test: impl Fn(&Value, &Value) -> Checked + 'static,
    ) {
        self.only(key, test);
        if let Some(last) = self.keys.last_mut() {
            last.witness_name = Some(key);
        }
    }

    /// The command has the key, but the judge cannot tell its value.
    pub(crate) fn beyond(&mut self, key: &str) {
        self.push(key, None, None);
    }

    /// The keys from here on are extras, which other programs need not give.
    pub(crate) fn extras(&mut self) {
        self.adds_extras = true;
    }

    pub(crate) fn class(&mut self, name: impl Into<String>) {
        let name = name.into();
        if !self.classes.contains(&name) {
            self.classes.push(name);
        }
    }

    pub(crate) fn class_if(&mut self, condition: bool, name: &str) {
        if condition {
            self.class(name);
        }
    }

    pub(crate) fn either(&mut self, condition: bool, [yes, no]: [&str; 2]) {
        self.class(if condition { yes } else { no });
    }
}

/// Judging.
impl Question {
    fn owed(&self) -> impl Iterator<Item = &Key> {
        self.keys.iter().filter(|key| !key.is_extra)
    }

    pub(crate) fn assumptions(&self) -> Vec<&'static str> {
        self.assumed.borrow().iter().copied().collect()
    }

    pub(crate) fn keys(&self) -> impl Iterator<Item = &str> {
        self.keys.iter().map(|key| key.name.as_str())
    }

    /// Takes the values that only a test knows from a proposed answer, if they pass it.
    pub(crate) fn completed(mut self, propose: impl FnOnce(&str) -> Value) -> Option<Self> {
        let is_open = |key: &Key| !key.is_extra && key.value.is_none();
        if self.keys.iter().any(is_open) {
            let proposal = propose(&self.line);
            for key in self.keys.iter_mut().filter(|key| is_open(key)) {
                let value = proposal.get(&key.name)?;
                key.test.as_ref()?(value, &proposal).ok()?;
                key.value = Some(value.clone());
            }
        }
        Some(self)
    }

    pub(crate) fn rule(&self, reply: &Value, author: Author) -> Ruling {
        let is_record = matches!(author, Author::Record);
        let wrong = |why| Ruling::Wrong("error".into(), why);
        match (&self.invalid, reply["error"]["kind"].as_str()) {
            (_, Some("unsupported")) => Ruling::Unsupported,
            (Some(_), Some("invalid")) => Ruling::Refused,
            (_, Some("limit")) if is_record => Ruling::Unchecked("a limit is no answer".into()),
            (Some(why), _) => wrong(format!(
                "the input is invalid ({why}), but the reply is {}",
                quoted(reply)
            )),
            (None, Some(_)) => wrong(format!(
                "the input is valid, but the reply is {}",
                quoted(reply)
            )),
            (None, None) if is_record => self.rule_on_keys(&as_text(reply), author),
            (None, None) => self.rule_on_keys(reply, author),
        }
    }

    fn rule_on_keys(&self, reply: &Value, author: Author) -> Ruling {
        let given = reply.as_object().into_iter().flat_map(Map::keys);
        let mut unknown = given.filter(|key| !self.keys().chain(LABELS).any(|name| name == *key));
        if let (Author::Calculator, Some(key)) = (author, unknown.next()) {
            return Ruling::Wrong(key.clone(), format!("\"{key}\" has no judge"));
        }
        let (mut judged, mut beyond) = (0, Vec::new());
        for key in &self.keys {
            let name = &key.name;
            let counts = match author {
                Author::Other([]) => !key.is_extra,
                Author::Other(named) => named.contains(name),
                Author::Calculator => !key.is_extra || reply.get(name).is_some(),
                Author::Record => reply.get(name).is_some(),
            };
            let checked = match reply.get(name) {
                _ if !counts => continue,
                Some(found) => key.check(found, reply, author),
                None => {
                    let hint = "--keys names the keys that a program gives";
                    let why = format!("the reply lacks \"{name}\" ({hint}): {}", quoted(reply));
                    return Ruling::Wrong(name.clone(), why);
                }
            };
            match checked {
                Ok(()) => judged += 1,
                Err(Stop::Mismatch(why)) => {
                    let why = why.replace("the reference refuses:", "but");
                    let why = format!("\"{name}\" is {}, {why}", quoted(&reply[name]));
                    return Ruling::Wrong(name.clone(), why);
                }
                Err(_) if key.is_extra && matches!(author, Author::Calculator) => {}
                Err(_) => beyond.push(format!("\"{name}\"")),
            }
        }
        if !beyond.is_empty() {
            let keys = beyond.join(", ");
            return Ruling::Unchecked(format!("the judge cannot decide {keys} for this line"));
        }
        if judged == 0 {
            let names = Vec::from_iter(self.keys()).join(", ");
            return Ruling::Unchecked(format!("the answer has none of the keys {names}"));
        }
        Ruling::Right
    }
}

impl Key {
    fn check(&self, found: &Value, reply: &Value, author: Author) -> Checked {
        match (&self.test, &self.value) {
            (Some(test), _) => test(found, reply),
            (None, Some(right)) if matches!(author, Author::Record) => {
                compare(found, right, as_text)
            }
            (None, Some(right)) => compare(found, right, Value::clone),
            (None, None) => Err(Stop::Skipped),
        }
    }
}

/// Requires `found` to be the right value as `spelled`, and says where two lists part.
fn compare(found: &Value, right: &Value, spelled: fn(&Value) -> Value) -> Checked {
    if *found == spelled(right) {
        return Ok(());
    }
    let mut why = format!("but the reference gives {}", quoted(right));
    if as_text(found) == as_text(right) {
        why += "; mathematical integers are strings, and counts and signs are numbers";
    } else if let (Some(found), Some(right)) = (found.as_array(), right.as_array())
        && right.len() > 4
    {
        let is_same = |(x, y): &(&Value, &Value)| as_text(x) == as_text(y);
        let place = found.iter().zip(right).take_while(is_same).count() + 1;
        why += &format!("; they first differ at entry {place}");
    }
    Err(Stop::Mismatch(why))
}

/// The value with each number written as a string.
fn as_text(value: &Value) -> Value {
    match value {
        Value::Number(number) => number.to_string().into(),
        Value::Array(items) => items.iter().map(as_text).collect(),
        Value::Object(entries) => {
            let entry = |(key, value): (&String, _)| (key.clone(), as_text(value));
            Value::Object(entries.iter().map(entry).collect())
        }
        other => other.clone(),
    }
}

fn quoted(value: &Value) -> String {
    let text = value.to_string();
    match text.char_indices().nth(QUOTED) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text,
    }
}
