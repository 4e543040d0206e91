// Learns how the speakers and the room change the band at one pitch, by weighted least squares.

/** The sound at one pitch, frame by frame, as complex numbers. */
export interface Bin {
  readonly real: Float64Array;
  readonly imaginary: Float64Array;
}

export function emptyBin(frames: number): Bin {
  return { real: new Float64Array(frames), imaginary: new Float64Array(frames) };
}

/** How many frames of the band are heard in one frame of the recording. */
export const ECHO_FRAMES = 12;
/** It learns from this many frames of the recording at a time. */
export const LESSON_FRAMES = 64;
/** What is left of the earlier lessons at each new one, since the player moves and the volume changes. */
const MEMORY = 0.9;
const N = ECHO_FRAMES;

/** Solves a Hermitian system, of which the lower half is given, by Cholesky's method. */
function solve(matrix: Bin, wanted: Bin, answer: Bin, work: Bin): void {
  const { real: lr, imaginary: li } = work;
  const { real: xr, imaginary: xi } = answer;
  // A little on the diagonal keeps the answer small where the band has played nothing.
  const damping = 1e-5 * (matrix.real[0] ?? 0) + 1e-3;
  for (let row = 0; row < N; row++) {
    let yr = wanted.real[row] ?? 0;
    let yi = wanted.imaginary[row] ?? 0;
    for (let column = 0; column <= row; column++) {
      const at = row * N + column;
      let r = matrix.real[at] ?? 0;
      let i = matrix.imaginary[at] ?? 0;
      for (let a = row * N, b = column * N; a < at; a++, b++) {
        r -= (lr[a] ?? 0) * (lr[b] ?? 0) + (li[a] ?? 0) * (li[b] ?? 0);
        i -= (li[a] ?? 0) * (lr[b] ?? 0) - (lr[a] ?? 0) * (li[b] ?? 0);
      }
      if (column === row) {
        const pivot = (lr[at] = Math.sqrt(Math.max(0, r) + damping));
        xr[row] = yr / pivot;
        xi[row] = yi / pivot;
      } else {
        r = lr[at] = r / (lr[column * N + column] ?? 1);
        i = li[at] = i / (lr[column * N + column] ?? 1);
        yr -= r * (xr[column] ?? 0) - i * (xi[column] ?? 0);
        yi -= r * (xi[column] ?? 0) + i * (xr[column] ?? 0);
      }
    }
  }
  for (let row = N - 1; row >= 0; row--) {
    let r = xr[row] ?? 0;
    let i = xi[row] ?? 0;
    for (let below = row + 1; below < N; below++) {
      const at = below * N + row;
      r -= (lr[at] ?? 0) * (xr[below] ?? 0) + (li[at] ?? 0) * (xi[below] ?? 0);
      i -= (lr[at] ?? 0) * (xi[below] ?? 0) - (li[at] ?? 0) * (xr[below] ?? 0);
    }
    xr[row] = r / (lr[row * N + row] ?? 1);
    xi[row] = i / (lr[row * N + row] ?? 1);
  }
}

/** Each frame of the second, times the conjugate of a later frame of the first. */
function multiply(first: Bin, later: number, second: Bin, products: Bin): void {
  const frames = Math.min(second.real.length, first.real.length - later);
  for (let frame = 0; frame < frames; frame++) {
    const a = first.real[frame + later] ?? 0;
    const b = first.imaginary[frame + later] ?? 0;
    const c = second.real[frame] ?? 0;
    const d = second.imaginary[frame] ?? 0;
    products.real[frame] = a * c + b * d;
    products.imaginary[frame] = a * d - b * c;
  }
}

function addWeighted(
  totals: Bin,
  at: number,
  { real, imaginary }: Bin,
  from: number,
  weights: Float64Array,
): void {
  let r = MEMORY * (totals.real[at] ?? 0);
  let i = MEMORY * (totals.imaginary[at] ?? 0);
  for (let frame = 0; frame < LESSON_FRAMES; frame++) {
    r += (weights[frame] ?? 0) * (real[from + frame] ?? 0);
    i += (weights[frame] ?? 0) * (imaginary[from + frame] ?? 0);
  }
  totals.real[at] = r;
  totals.imaginary[at] = i;
}

/** Frame `t` of the recording hears the band's frames from `t` to `t + ECHO_FRAMES - 1`, of which the last is newest. */
export class RoomEcho {
  private static readonly work = emptyBin(N * N);
  private static readonly products = emptyBin(LESSON_FRAMES + N);
  private readonly bandByBand = emptyBin(N * N);
  private readonly bandByRecording = emptyBin(N);
  private readonly gains = emptyBin(N);

  /** Fills `echo` with the band as the microphone is expected to hear it. */
  predict({ real, imaginary }: Bin, echo: Bin): void {
    const { real: gr, imaginary: gi } = this.gains;
    for (let frame = 0; frame < echo.real.length; frame++) {
      let r = 0;
      let i = 0;
      for (let tap = 0; tap < N; tap++) {
        r += (gr[tap] ?? 0) * (real[frame + tap] ?? 0) - (gi[tap] ?? 0) * (imaginary[frame + tap] ?? 0);
        i += (gr[tap] ?? 0) * (imaginary[frame + tap] ?? 0) + (gi[tap] ?? 0) * (real[frame + tap] ?? 0);
      }
      echo.real[frame] = r;
      echo.imaginary[frame] = i;
    }
  }

  learn(band: Bin, recording: Bin, weights: Float64Array): void {
    const products = RoomEcho.products;
    for (let distance = 0; distance < N; distance++) {
      // Each diagonal of the matrix is made of the same products.
      multiply(band, distance, band, products);
      for (let column = 0; column + distance < N; column++)
        addWeighted(this.bandByBand, (column + distance) * N + column, products, column, weights);
      multiply(band, distance, recording, products);
      addWeighted(this.bandByRecording, distance, products, 0, weights);
    }
    solve(this.bandByBand, this.bandByRecording, this.gains, RoomEcho.work);
  }
}
