//! Takes out code that the linker had to keep, but that no page needs.

use std::{collections::HashMap, ops::Range};

use anyhow::Result;
use wasm_encoder::{CustomSection, Encode, Section};
use wasmparser::{KnownCustom, Name, Parser, Payload, RelocSectionReader, TypeRef};

/// Each function as it is mangled, with what it does instead. Should a name change, the wasm is only larger.
const NEEDLESS: [(&str, &[u8]); 2] = [
    // Each erased view holds a pointer to its asynchronous hydration, which is a tenth of the wasm. kit has a page's
    // code before it hydrates, and never follows that pointer.
    ("8into_any13hydrate_async17h", &[UNREACHABLE]),
    // To quote a float in an error, serde keeps all of the code that prints one. serde_json has its own way, and other
    // formats' errors do without the figure.
    ("serde_core..de..WithDecimalPoint$u20$as$u20$core..fmt..Display$GT$3fmt17h", &RETURN_OK),
];
/// `i32.const 0`, `return`
const RETURN_OK: [u8; 3] = [0x41, 0x00, 0x0f];
const UNREACHABLE: u8 = 0x00;
const END: u8 = 0x0b;

/// Replaces those functions, and drops their relocations, so that splitting finds nothing that they need.
pub fn prune(wasm: &[u8]) -> Result<Vec<u8>> {
    let (mut doomed, mut bodies, mut imported, mut code_start) = (HashMap::new(), Vec::new(), 0, 0);
    let (mut relocations, mut previous_end) = (None, 0);
    for payload in Parser::new(0).parse_all(wasm) {
        let payload = payload?;
        let section = payload
            .as_section()
            .map(|(_, contents)| std::mem::replace(&mut previous_end, contents.end)..contents.end);
        match payload {
            Payload::ImportSection(imports) => {
                imported = imports
                    .into_imports()
                    .flatten()
                    .filter(|import| matches!(import.ty, TypeRef::Func(_)))
                    .count();
            }
            Payload::CodeSectionStart { range, .. } => code_start = range.start,
            Payload::CodeSectionEntry(body) => bodies.push(body.range()),
            Payload::CustomSection(custom) => match custom.as_known() {
                KnownCustom::Reloc(entries) if custom.name() == "reloc.CODE" => {
                    relocations = section.zip(Some(entries))
                }
                KnownCustom::Name(names) => {
                    let functions = names.flatten().filter_map(|names| {
                        if let Name::Function(map) = names { Some(map) } else { None }
                    });
                    doomed.extend(functions.flatten().flatten().filter_map(|function| {
                        let (_, instead) =
                            NEEDLESS.iter().find(|(name, _)| function.name.contains(name))?;
                        Some((function.index as usize, *instead))
                    }));
                }
                _ => {}
            },
            _ => {}
        }
    }
    let mut pruned = wasm.to_vec();
    let Some((section, entries)) = relocations else { return Ok(pruned) };
    let bodies: Vec<_> = (imported..)
        .zip(bodies)
        .filter_map(|(index, body)| Some((body, *doomed.get(&index)?)))
        .collect();
    for (body, instead) in &bodies {
        // The first zero says that there are no locals. The length stays, and so every offset does.
        pruned[in_file(body)].fill(UNREACHABLE);
        pruned[in_file(body).start + 1..][..instead.len()].copy_from_slice(instead);
        pruned[in_file(body).end - 1] = END;
    }
    let is_kept =
        |offset| !bodies.iter().any(|(body, _)| body.contains(&(code_start + u64::from(offset))));
    pruned.splice(in_file(&section), without(wasm, &entries, is_kept)?);
    Ok(pruned)
}

/// The whole section of relocations, with only those at the offsets that are kept.
fn without(
    wasm: &[u8],
    section: &RelocSectionReader,
    is_kept: impl Fn(u32) -> bool,
) -> Result<Vec<u8>> {
    let entries = section.entries().into_iter_with_offsets().collect::<Result<Vec<_>, _>>()?;
    let ends =
        entries.iter().skip(1).map(|(start, _)| *start).chain([section.entries().range().end]);
    let kept = entries.iter().zip(ends).filter(|((_, entry), _)| is_kept(entry.offset));
    let kept: Vec<_> = kept.map(|((start, _), end)| &wasm[in_file(&(*start..end))]).collect();
    let (mut data, mut encoded) = (Vec::new(), Vec::new());
    section.section_index().encode(&mut data);
    kept.len().encode(&mut data);
    data.extend(kept.concat());
    CustomSection { name: "reloc.CODE".into(), data: data.into() }.append_to(&mut encoded);
    Ok(encoded)
}

fn in_file(range: &Range<u64>) -> Range<usize> {
    range.start as usize..range.end as usize
}
