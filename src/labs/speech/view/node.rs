//! The selected node, and which connections push it up or down.

use yew::prelude::*;

use super::frame;
use crate::labs::speech::simulation::frame::Node;
use crate::ui::state::{live, use_watch};
use crate::ui::widgets::{Button, Card, Icon};

/// Weaker pushes are left out.
const FAINT: f32 = 0.005;
/// A push of this size fills its meter.
const FULL: f32 = 8.0;

pub fn signed(value: f32) -> String {
    format!("{:+.2}", (value * 100.0).round() / 100.0 + 0.0).replace('-', "−")
}

fn row(name: &str, working: Option<String>, push: f32) -> Html {
    let length = (push.abs() / FULL).min(1.0) * 20.0;
    let (x, class) = if push < 0.0 { (20.0 - length, "down") } else { (20.0, "up") };
    html! {
        <tr title={working}>
            <th scope="row">{ name }</th>
            <td>
                <svg viewBox="0 0 40 10" aria-hidden="true">
                    <rect x={x.to_string()} y="1" width={length.to_string()} height="8" {class} />
                    <rect x="19.75" width="0.5" height="10" />
                </svg>
            </td>
            <td>{ signed(push) }</td>
        </tr>
    }
}

fn pushes(node: &Node) -> Html {
    let felt = node.pushes.iter().filter(|push| (push.input * push.weight).abs() >= FAINT);
    let rows = felt.map(|push| {
        let working = format!("input {:.2} × weight {}", push.input, signed(push.weight));
        row(&push.name, Some(working), push.input * push.weight)
    });
    let state = match node.activation {
        0.0 => "It has been pruned, so it no longer moves.".to_owned(),
        activation => format!(
            "Its activation is {activation:.2}, and this input moves it towards {:.2}.",
            node.aim
        ),
    };
    html! {
        <div class="stack inspector">
            <table class="pushes">
                <tbody>
                    { for rows }
                    { node.hidden.map(|push| row("through hidden nodes", None, push)) }
                </tbody>
                <tfoot>{ row("Net input", None, node.net) }</tfoot>
            </table>
            <p class="help">{ state }</p>
            if let Some((label, partner)) = node.partner.clone() {
                <Button {label} onclick={move |()| live::set_focus(Some(partner))} />
            }
        </div>
    }
}

#[component]
pub fn NodeCard() -> Html {
    let node = use_watch(|| frame()?.node.clone());
    let title = node.as_ref().map_or("One node".to_owned(), |node| node.title.clone());
    let release = html!(<Button label="Deselect this node" icon={Icon::CLOSE} class="quiet bare small" onclick={|()| live::set_focus(None)} />);
    html! {
        <Card part="node" {title} aside={if node.is_some() { release } else { Html::default() }}>
            if let Some(node) = &node {
                { pushes(node) }
            } else {
                <p class="help">{ "Each bar is a guess that one word was said during that time. A thicker bar is more active. A grey line is a guess that was pruned." }</p>
                <p class="help">{ "Click a phoneme, a word or a grammar node to see its inputs. Click again for the one underneath." }</p>
            }
        </Card>
    }
}
