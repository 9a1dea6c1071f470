//! Which encoding a text that is not UTF-8 was saved in.
//!
//! `chardetng` decides, given a sentence or two. But a program may hold one word that is not ASCII,
//! and then the detector often errs. So for little evidence its answer competes with the usual
//! encodings: each reading is charged, roughly in bits, for how surprising its characters are.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{
    BIG5, EUC_JP, EUC_KR, Encoding, GBK, KOI8_R, KOI8_U, SHIFT_JIS, WINDOWS_1251, WINDOWS_1252,
};

/// With this many bytes that are not ASCII, the detector is trusted.
const AMPLE: usize = 64;
/// How much of a text the detector is shown.
const LONGEST_SAMPLE: usize = 256 << 10;

/// In order of preference.
const USUAL: [&Encoding; 8] =
    [WINDOWS_1252, GBK, SHIFT_JIS, WINDOWS_1251, EUC_KR, BIG5, EUC_JP, KOI8_R];

/// Characters that are common in Chinese, in both its forms, and in Japanese.
const COMMON_IDEOGRAPHS: &str = "的一是不了在人有我他这這个個们們中来來上大为為和国國地到以说說时時要就出会會\
    可也你对對生能而子那得于於下自之年过過发發后後作里用道行所然家种種事成方多经經么麼去法学學如都同现現当當没沒\
    动動面起看定天分还還进進好小部其些主样樣理心本前开開但因只从從想实實日者意无無力长長把机機十第公此已工使情明性\
    知全三又关關点點正业業外将將两兩高间間由问問很最重并物手应應向头文体體相见見被利什二等或新己制身果加月话話合回\
    特代内信表化老给給世位次度门任常先海通教原东東提立及比员解水名真论处處义各入几口认条平系题題数數值値结結計计算\
    错錯误誤输輸函列求积程序测測试試练練习習界语語言字符串空返乘除减負负根号號答案完失败敗始束请請谢謝早元素递归長\
    私今何円書読込示変関引終了確認設可能未指形式漢京田";

/// Syllables that are common in Korean.
const COMMON_HANGUL: &str = "이다는의에을를하가고지한로기서은사도리자시어대인수나정으아일그적해있것들부상\
    전제게라니습요만과면주보내구성소장없스원여경우동문화세계국위오되마신개무입할합비중공회연학생용미모치유선관\
    실조방함행결값안녕파드트러했않음된됩명력출목록반환산식호표설름작업말글감류번재료숫열행프램테완간법바분단";

const RUSSIAN_BY_FREQUENCY: &str = "оеаинтсрвлкмдпуяыьгзбчйхжшюцщэфъё";

pub(super) fn guess(bytes: &[u8]) -> &'static Encoding {
    let lines = bytes.split_inclusive(|&byte| byte == b'\n' || byte == b'\r');
    let telling = lines.filter(|line| !line.is_ascii()).flatten();
    let sample: Vec<u8> = telling.copied().take(LONGEST_SAMPLE).collect();
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&sample, false);
    let reading = |encoding: &'static Encoding| encoding.decode_without_bom_handling(&sample).0;
    let detected = match detector.guess(None, Utf8Detection::Deny) {
        // The detector knows only the Ukrainian superset.
        found if found == KOI8_U && reading(KOI8_U) == reading(KOI8_R) => KOI8_R,
        found => found,
    };
    let evidence = sample.iter().filter(|byte| !byte.is_ascii()).count();
    if evidence >= AMPLE {
        return detected;
    }
    // Most Latin encodings read the usual accents alike, and then the usual name is the better.
    let detected = if reading(detected) == reading(WINDOWS_1252) { WINDOWS_1252 } else { detected };
    // The charges below know little of other scripts, so there the detector's vote counts for more.
    let is_known =
        USUAL.contains(&detected) || reading(detected).chars().all(|each| each < '\u{370}');
    let vote = if is_known { 2 } else { 2 + evidence as u32 / 2 };
    let cost = |&encoding: &&'static Encoding| {
        surprise(&reading(encoding), encoding) + if encoding == detected { 0 } else { vote }
    };
    USUAL.into_iter().chain([detected]).min_by_key(cost).unwrap_or(detected)
}

fn surprise(text: &str, encoding: &'static Encoding) -> u32 {
    let (mut previous, mut total) = (' ', 0);
    for character in text.chars() {
        total += match character {
            // These may be the second half of a character in another reading.
            _ if character.is_ascii_alphabetic() => 3,
            '@'..='~' => 10,
            '\0'..='\x7F' => 0,
            _ if character.is_control() || character == char::REPLACEMENT_CHARACTER => 100,
            _ if encoding.is_single_byte() => in_alphabet(character, encoding),
            _ => in_large_set(character, encoding),
        };
        if !(previous.is_ascii() && character.is_ascii()) {
            total += together(previous, character);
        }
        previous = character;
    }
    total
}

fn in_alphabet(character: char, encoding: &'static Encoding) -> u32 {
    let lower = character.to_lowercase().next().unwrap_or(character);
    let capital = if lower == character { 0 } else { 2 };
    let is_usual = USUAL.contains(&encoding);
    match RUSSIAN_BY_FREQUENCY.chars().position(|letter| letter == lower) {
        Some(rank) => 4 + rank as u32 / 6 + capital + u32::from(!is_usual),
        None if "“”‘’–—…«»£€°\u{A0}".contains(character) => 5,
        None if "éèàáíóúüöäñçßêãåïô".contains(lower) => 5 + capital,
        None if "řčěšžůąężłşğıαεηιοστνρ".contains(lower) => 5 + capital,
        None if "¡¿²³×÷±©§µ·•½´ºª№".contains(character) => 9,
        None if is_latin(character) || character.is_alphabetic() && !is_usual => 7 + capital,
        None if "іїєў".contains(lower) => 7 + capital,
        None => 15,
    }
}

/// Each national standard puts its everyday characters in a first block.
fn in_large_set(character: char, encoding: &'static Encoding) -> u32 {
    let is_japanese = encoding == SHIFT_JIS || encoding == EUC_JP;
    let code = match *encoding.encode(character.encode_utf8(&mut [0; 4])).0 {
        [lead, trail] => (lead, trail),
        _ => (0, 0),
    };
    let is_everyday = match code {
        (0x88..=0x98, _) => encoding == SHIFT_JIS,
        (0xA4..=0xC6, _) if encoding == BIG5 => true,
        (0xB0..=0xD7, 0xA1..) if encoding == GBK => true,
        (0xB0..=0xCF, 0xA1..) if encoding == EUC_JP => true,
        (0xB0..=0xC8, 0xA1..) => encoding == EUC_KR,
        _ => false,
    };
    match character {
        _ if is_japanese && "ぁぃぅぇぉゃゅょゎゐゑぢづぬヂヅヮヰヱヲ".contains(character) => {
            12
        }
        'ぁ'..='ん' | 'ー' if is_japanese => 7,
        'ァ'..='ヶ' if is_japanese => 8,
        '\u{3000}'..='\u{3011}' | '！'..='？' | '“' | '”' | '…' => 7,
        _ if !is_everyday => 20,
        _ if COMMON_HANGUL.contains(character) => 7,
        _ if COMMON_IDEOGRAPHS.contains(character) => 8 + u32::from(is_japanese),
        _ if encoding == EUC_KR => 14,
        _ => 12 + u32::from(is_japanese),
    }
}

fn is_latin(character: char) -> bool {
    character.is_alphabetic() && character < '\u{250}'
}

/// The charge for two neighbours, of which one at least is not ASCII.
fn together(first: char, second: char) -> u32 {
    let has_case = |letter: char| letter.is_lowercase() || letter.is_uppercase();
    let case = if first.is_lowercase() && second.is_uppercase() { 8 } else { 0 };
    let neither_is_ascii = !first.is_ascii() && !second.is_ascii();
    case + match (
        first.is_alphabetic() && second.is_alphabetic(),
        is_latin(first),
        is_latin(second),
    ) {
        _ if [first, second].iter().all(|&letter| "äöüßÄÖÜ".contains(letter)) => 0,
        (true, true, true) if neither_is_ascii => 4,
        (true, true, false) | (true, false, true) if has_case(first) && has_case(second) => 10,
        (true, true, false) | (true, false, true) => 3,
        (false, ..) if neither_is_ascii && first < '\u{100}' && second < '\u{100}' => 2,
        _ => 0,
    }
}
