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
export const ECHO_FRAMES = 14;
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
    let [yr, yi] = [wanted.real[row] ?? 0, wanted.imaginary[row] ?? 0];
    for (let column = 0; column <= row; column++) {
      const at = row * N + column;
      let [r, i] = [matrix.real[at] ?? 0, matrix.imaginary[at] ?? 0];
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
    let [r, i] = [xr[row] ?? 0, xi[row] ?? 0];
    for (let below = row + 1; below < N; below++) {
      const at = below * N + row;
      r -= (lr[at] ?? 0) * (xr[below] ?? 0) + (li[at] ?? 0) * (xi[below] ?? 0);
      i -= (lr[at] ?? 0) * (xi[below] ?? 0) - (li[at] ?? 0) * (xr[below] ?? 0);
    }
    xr[row] = r / (lr[row * N + row] ?? 1);
    xi[row] = i / (lr[row * N + row] ?? 1);
  }
}

/** Frame `t` of the recording hears the band's frames from `t` to `t + ECHO_FRAMES - 1`, of which the last is newest. */
export class RoomEcho {
  private static readonly work = emptyBin(N * N);
  private readonly bandByBand = emptyBin(N * N);
  private readonly bandByRecording = emptyBin(N);
  private readonly gains = emptyBin(N);

  /** Fills `echo` with the band as the microphone is expected to hear it. */
  predict({ real, imaginary }: Bin, echo: Bin): void {
    const { real: gr, imaginary: gi } = this.gains;
    for (let frame = 0; frame < echo.real.length; frame++) {
      let [r, i] = [0, 0];
      for (let tap = 0; tap < N; tap++) {
        r += (gr[tap] ?? 0) * (real[frame + tap] ?? 0) - (gi[tap] ?? 0) * (imaginary[frame + tap] ?? 0);
        i += (gr[tap] ?? 0) * (imaginary[frame + tap] ?? 0) + (gi[tap] ?? 0) * (real[frame + tap] ?? 0);
      }
      echo.real[frame] = r;
      echo.imaginary[frame] = i;
    }
  }

  learn(band: Bin, recording: Bin, weights: Float64Array): void {
    const add = (totals: Bin, at: number, tap: number, other: Bin, otherTap: number): void => {
      const [{ real: ar, imaginary: ai }, { real: br, imaginary: bi }] = [band, other];
      let [r, i] = [0, 0];
      for (let frame = 0, a = tap, b = otherTap; frame < weights.length; frame++, a++, b++) {
        r += (weights[frame] ?? 0) * ((ar[a] ?? 0) * (br[b] ?? 0) + (ai[a] ?? 0) * (bi[b] ?? 0));
        i += (weights[frame] ?? 0) * ((ar[a] ?? 0) * (bi[b] ?? 0) - (ai[a] ?? 0) * (br[b] ?? 0));
      }
      totals.real[at] = MEMORY * (totals.real[at] ?? 0) + r;
      totals.imaginary[at] = MEMORY * (totals.imaginary[at] ?? 0) + i;
    };
    for (let row = 0; row < N; row++) {
      for (let column = 0; column <= row; column++) add(this.bandByBand, row * N + column, row, band, column);
      add(this.bandByRecording, row, row, recording, 0);
    }
    solve(this.bandByBand, this.bandByRecording, this.gains, RoomEcho.work);
  }
}
