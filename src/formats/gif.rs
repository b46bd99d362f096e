//! An animated GIF that loops. Each frame holds only the pixels that changed, in colours of its own.
//!
//! The colours are chosen here, since the `gif` crate's quantiser shifts those of flat areas, which
//! would then flicker.

use gif::{DisposalMethod, Encoder, Frame, Repeat};

/// The index that leaves a pixel as it was.
const UNCHANGED: u8 = 255;
/// Colours are told apart by five bits of each channel.
const BINS: usize = 1 << 15;

const IN_MEMORY: &str = "a frame that fits the screen can be written to memory";

type Pixel = [u8; 4];

pub struct Gif {
    encoder: Encoder<Vec<u8>>,
    width: usize,
    last: Vec<Pixel>,
}

impl Gif {
    pub fn new(width: u16, height: u16) -> Self {
        let mut encoder = Encoder::new(Vec::new(), width, height, &[]).expect(IN_MEMORY);
        encoder.set_repeat(Repeat::Infinite).expect(IN_MEMORY);
        Self { encoder, width: width.into(), last: Vec::new() }
    }

    /// Adds a frame of opaque pixels, row by row, to be shown for `hundredths` of a second.
    pub fn push(&mut self, pixels: &[Pixel], hundredths: u16) {
        let width = self.width;
        let changed = |i: &usize| self.last.get(*i) != Some(&pixels[*i]);
        let (mut left, mut right, mut top, mut bottom) = (usize::MAX, 0, usize::MAX, 0);
        let mut bins = vec![Bin::default(); BINS];
        for i in (0..pixels.len()).filter(changed) {
            let (x, y) = (i % width, i / width);
            (left, right, top, bottom) = (left.min(x), right.max(x), top.min(y), y);
            bins[bin(pixels[i])].add(pixels[i]);
        }
        // A frame without a change still takes its time.
        let (left, top) = (left.min(right), top.min(bottom));
        let (palette, index_of_bin) = choose_colors(&bins);
        let mut indices = Vec::new();
        for y in top..=bottom {
            let index = |i| if changed(&i) { index_of_bin[bin(pixels[i])] } else { UNCHANGED };
            indices.extend((y * width + left..=y * width + right).map(index));
        }

        let frame = Frame {
            left: left as u16,
            top: top as u16,
            width: (right - left + 1) as u16,
            height: (bottom - top + 1) as u16,
            delay: hundredths,
            dispose: DisposalMethod::Keep,
            transparent: Some(UNCHANGED),
            palette: Some(palette.as_flattened().to_vec()),
            buffer: indices.into(),
            ..Frame::default()
        };
        self.encoder.write_frame(&frame).expect(IN_MEMORY);
        self.last = pixels.to_vec();
    }

    pub fn finish(self) -> Vec<u8> {
        self.encoder.into_inner().expect(IN_MEMORY)
    }
}

/// Similar colours. The one that holds a majority stands for all, so flat areas stay exact.
#[derive(Clone, Copy, Default)]
struct Bin {
    count: u32,
    color: [u8; 3],
    lead: u32,
}

impl Bin {
    fn add(&mut self, [r, g, b, _]: Pixel) {
        if self.lead == 0 {
            self.color = [r, g, b];
        }
        self.lead = if self.color == [r, g, b] { self.lead + 1 } else { self.lead - 1 };
        self.count += 1;
    }
}

fn bin([r, g, b, _]: Pixel) -> usize {
    usize::from(r >> 3) << 10 | usize::from(g >> 3) << 5 | usize::from(b >> 3)
}

/// Takes colours one at a time, each where the error left by those before is greatest.
fn choose_colors(bins: &[Bin]) -> ([[u8; 3]; 256], Vec<u8>) {
    let (mut palette, mut index_of_bin) = ([[0; 3]; 256], vec![0; BINS]);
    let mut gaps: Vec<(usize, u32)> =
        (0..BINS).filter(|&at| bins[at].count > 0).map(|at| (at, u32::MAX)).collect();
    for index in 0..UNCHANGED {
        let error = |&&(at, gap): &&(usize, u32)| u64::from(gap) * u64::from(bins[at].count);
        let Some(&(worst, 1..)) = gaps.iter().max_by_key(error) else {
            break;
        };
        let color = bins[worst].color;
        palette[usize::from(index)] = color;
        for (at, gap) in &mut gaps {
            let distance =
                (0..3).map(|k| u32::from(color[k].abs_diff(bins[*at].color[k])).pow(2)).sum();
            if distance < *gap {
                (*gap, index_of_bin[*at]) = (distance, index);
            }
        }
    }
    (palette, index_of_bin)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::random::{Random, Stream};

    /// What a viewer shows after each frame.
    fn play(frames: &[Vec<Pixel>], width: usize) -> Vec<Vec<Pixel>> {
        let mut file = Gif::new(width as u16, (frames[0].len() / width) as u16);
        frames.iter().for_each(|frame| file.push(frame, 7));
        let mut options = gif::DecodeOptions::new();
        options.set_color_output(gif::ColorOutput::RGBA);
        let bytes = file.finish();
        let mut decoder = options.read_info(&bytes[..]).unwrap();
        let (mut screen, mut shown) = (vec![[0; 4]; frames[0].len()], Vec::new());
        while let Some(frame) = decoder.read_next_frame().unwrap() {
            assert_eq!((frame.delay, frame.dispose), (7, gif::DisposalMethod::Keep));
            let [left, top, across] = [frame.left, frame.top, frame.width].map(usize::from);
            for (i, pixel) in frame.buffer.as_chunks::<4>().0.iter().enumerate() {
                if pixel[3] != 0 {
                    screen[(top + i / across) * width + left + i % across] = *pixel;
                }
            }
            shown.push(screen.clone());
        }
        shown
    }

    #[test]
    fn frames_of_few_colours_come_back_exactly() {
        let mut random = Random::new(1, Stream::Editing);
        let mut colors: Vec<Pixel> =
            (0..216u8).map(|k| [k % 6 * 50, k / 6 % 6 * 50, k / 36 * 50, 255]).collect();
        for (width, height) in [(1, 1), (97, 41), (300, 200)] {
            let first: Vec<Pixel> =
                (0..width * height).map(|_| random.draw(&mut colors, 0)).collect();
            let mut second = first.clone();
            second[width * height / 2] = [1, 2, 3, 255];
            let frames = [first, second.clone(), second, vec![[9, 9, 9, 255]; width * height]];
            assert!(play(&frames, width) == frames, "{width} by {height}");
        }
    }

    #[test]
    fn many_colours_come_back_nearly() {
        let frame: Vec<Pixel> =
            (0..=u16::MAX).map(|i| [i as u8, (i >> 8) as u8, 40, 255]).collect();
        let shown = play(std::slice::from_ref(&frame), 256);
        let gaps = shown[0].as_flattened().iter().zip(frame.as_flattened());
        assert!(gaps.map(|(a, b)| a.abs_diff(*b)).max() <= Some(24));
    }
}
