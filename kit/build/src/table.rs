//! The routes that a tree adds up to: their URLs, and the layouts around each.

use std::collections::HashMap;

use crate::{
    Error,
    file::{Role, RouteFile},
    folder::Folder,
    priority,
    segment::{Arity, Param, Segment},
};

/// A navigation names the loads to run with one bit each.
const MOST_LAYOUTS: usize = 31;

/// A folder, with every folder above it.
#[derive(Clone)]
pub struct Place<'a> {
    /// From the root down to the folder itself.
    pub ancestry: Vec<&'a Folder>,
}

pub struct Table<'a> {
    /// Every place with a page or an endpoint, in the order that a URL tries them.
    pub routes: Vec<Place<'a>>,
}

impl<'a> Table<'a> {
    pub fn of(root: &'a Folder) -> Result<Self, Error> {
        let mut routes = Vec::new();
        let mut claimed = HashMap::new();
        let mut places = vec![Place::root(root)];
        while let Some(place) = places.pop() {
            place.check_params()?;
            places.extend(place.children().rev());
            let Some(file) = place.route_file() else { continue };
            for shape in priority::shapes(&place.segments()) {
                if let Some(other) = claimed.insert(shape, file) {
                    return Err(
                        file.error(format!("{} answers the same URL", other.path.display()))
                    );
                }
            }
            routes.push(place);
        }
        routes.sort_by_cached_key(|place| (priority::rank(&place.segments()), place.pattern()));
        Ok(Self { routes })
    }
}

impl<'a> Place<'a> {
    pub fn root(folder: &'a Folder) -> Self {
        Self { ancestry: vec![folder] }
    }

    pub fn folder(&self) -> &'a Folder {
        self.ancestry[self.ancestry.len() - 1]
    }

    pub fn children(&self) -> impl DoubleEndedIterator<Item = Place<'a>> {
        let children = self.folder().children.iter();
        children.map(|child| Place { ancestry: [&self.ancestry[..], &[child]].concat() })
    }

    pub fn segments(&self) -> Vec<&'a Segment> {
        self.ancestry.iter().filter_map(|folder| folder.segment.as_ref()).collect()
    }

    pub fn params(&self) -> Vec<&'a Param> {
        self.segments().into_iter().filter_map(Segment::param).collect()
    }

    /// The URL as its folders spell it, without the groups.
    pub fn pattern(&self) -> String {
        let folders = self.ancestry.iter().filter(|folder| folder.segment.is_some());
        format!("/{}", folders.map(|folder| &*folder.name).collect::<Vec<_>>().join("/"))
    }

    /// The folders whose layouts, error pages and options apply to `file`, outermost first. They
    /// are its ancestry, less the folders that a layout reset skips.
    pub fn scopes(&self, file: Option<&RouteFile>) -> Result<Vec<&'a Folder>, Error> {
        let own_depth = self.ancestry.len();
        match file.filter(|file| file.reset.is_some()) {
            Some(file) if file.role == Role::Page => {
                self.scopes_down_to(self.reset_depth(file, own_depth)?)
            }
            _ => self.scopes_down_to(own_depth),
        }
    }

    /// The folders among [`Self::scopes`] that wrap `file` in a layout. The root always does.
    pub fn layouts(&self, file: Option<&RouteFile>) -> Result<Vec<&'a Folder>, Error> {
        let mut layouts = self.scopes(file)?;
        layouts.retain(|folder| has_layout(folder));
        if file.is_some_and(|file| file.role == Role::Layout) {
            layouts.pop();
        }
        if layouts.len() > MOST_LAYOUTS {
            return Err(Error::new(
                &self.folder().path,
                format!("more than {MOST_LAYOUTS} layouts nest here"),
            ));
        }
        Ok(layouts)
    }

    fn scopes_down_to(&self, depth: usize) -> Result<Vec<&'a Folder>, Error> {
        let Some(&folder) = self.ancestry[..depth].last() else { return Ok(Vec::new()) };
        let above = match folder.file(Role::Layout).filter(|layout| layout.reset.is_some()) {
            Some(layout) => self.reset_depth(layout, depth - 1)?,
            None => depth - 1,
        };
        let mut scopes = self.scopes_down_to(above)?;
        scopes.push(folder);
        Ok(scopes)
    }

    fn reset_depth(&self, file: &RouteFile, within: usize) -> Result<usize, Error> {
        let target = file.reset.as_deref().unwrap_or_default();
        let position = self.ancestry[..within].iter().rposition(|folder| folder.name == target);
        position
            .map(|index| index + 1)
            .ok_or_else(|| file.error(format!("no folder above is named `{target}`")))
    }

    fn route_file(&self) -> Option<&'a RouteFile> {
        self.folder().file(Role::Page).or_else(|| self.folder().file(Role::Endpoint))
    }

    fn check_params(&self) -> Result<(), Error> {
        let params = self.params();
        let Some((own, above)) = params.split_last() else { return Ok(()) };
        let cause = if above.iter().any(|param| param.name == own.name) {
            format!("the path already has a param `{}`", own.name)
        } else if own.arity != Arity::One && above.iter().any(|param| param.arity == Arity::Rest) {
            "an optional or rest param cannot follow a rest param".to_owned()
        } else {
            return Ok(());
        };
        Err(Error::new(&self.folder().path, cause))
    }
}

pub fn has_layout(folder: &Folder) -> bool {
    folder.is_root() || folder.file(Role::Layout).is_some()
}
