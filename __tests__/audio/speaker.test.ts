// The built-in synthesizer's buffer, its use of the sound card, and the PulseAudio client.
import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, jest, test } from '@jest/globals';
import { BufferSize } from '../../src/audio/buffer-size';
import { CardPlayer } from '../../src/audio/card-player';
import { packet } from '../../src/audio/pulse';
import { findPulseCard } from '../../src/audio/pulse-card';
import { noteOff, noteOn } from '../../src/midi/messages';
import { scratch } from '../support/cli';
import { until } from '../support/until';

describe('the buffer', () => {
  /** Its size after a card has asked for sound every 5 ms for a minute, and lost 10 ms at some seconds. */
  function sizeAfter(losses, { pace = 1, isSounding = true } = {}, size = new BufferSize()) {
    size.begin(0);
    for (let [now, taken] = [0, 0]; now < 60_000; now += 5, taken += 5 * pace) {
      if (losses.includes(now / 1000)) taken -= 10;
      if (size.hasGrown(now, taken, isSounding)) size.begin(now);
    }
    return size.milliseconds;
  }
  const shortest = new BufferSize().milliseconds;

  test('grows at the second drop-out in a short time, and again if they go on', () => {
    expect(sizeAfter([1, 3])).toBeGreaterThan(shortest);
    expect(sizeAfter([1, 3, 5, 7])).toBeGreaterThan(sizeAfter([1, 3]));
  });

  test.each([
    ['drop-outs far apart', [1, 50], {}],
    ['drop-outs in silence', [1, 3, 5], { isSounding: false }],
    ['a card whose clock is slow', [], { pace: 0.998 }],
  ])('stays short with %s', (_, losses, card) => expect(sizeAfter(losses, card)).toBe(shortest));

  test('is never under 40 ms on Windows', () => {
    const size = new BufferSize(false, 'win32');
    size.begin(400_000);
    expect(size.milliseconds).toBe(40);
  });

  test('is short again after a long time without trouble', () => {
    const size = new BufferSize();
    const grown = sizeAfter([1, 3], {}, size);
    size.begin(70_000);
    expect(size.milliseconds).toBe(grown);
    size.begin(400_000);
    expect(size.milliseconds).toBe(shortest);
  });
});

describe('the player', () => {
  beforeEach(() => void jest.useFakeTimers());
  afterEach(() => void jest.useRealTimers());

  /** With a card that takes 10 ms at a time, and a synthesizer that notes the frame of each message. */
  function open() {
    const [heard, card] = [[], { source: undefined, hasFailed: false }];
    let frame = 0;
    const synth = {
      send: ({ type, channel }) => heard.push({ name: `${type} ${channel}`, frame }),
      warmUp: () => undefined,
      render: (pcm) => ((frame += pcm.length / 4), 0),
    };
    const player = new CardPlayer(
      synth,
      (bufferMs, source) => {
        if (card.isDown) throw new Error('no server');
        card.bufferMs = bufferMs;
        card.source = source;
        return () => (card.source = undefined);
      },
      {
        onLatency: () => undefined,
        onFailure: () => (card.hasFailed = true),
      },
    );
    function play(milliseconds) {
      for (let left = milliseconds; left > 0; left -= 10) {
        jest.advanceTimersByTime(10);
        card.source?.render(441);
      }
    }
    jest.advanceTimersByTime(1000);
    player.send(noteOn(5, 60, 90), undefined);
    play(100);
    heard.length = 0;
    return { player, card, heard, play };
  }

  test('hands a take all its sound from a longer buffer, through any silence, and answers keys promptly afterwards', () => {
    const { player, card, play } = open();
    const short = card.bufferMs;
    let frames = 0;
    void player.getReady({ leads: [], piano: 0, bass: 32 }, true);
    player.setTap((pcm) => (frames += pcm.length / 4));
    play(8000);
    expect([frames, card.bufferMs > short]).toEqual([8 * 44_100, true]);
    player.setTap(undefined);
    play(20);
    player.send(noteOn(5, 60, 90), undefined);
    expect(card.bufferMs).toBe(short);
  });

  test('puts notes on their own frames, but a key’s at once', () => {
    const { player, heard, play } = open();
    player.send(noteOn(1, 60, 90), performance.now() - 3);
    player.send(noteOn(2, 60, 90), performance.now());
    player.send(noteOn(4, 60, 90), undefined);
    play(30);
    expect(heard.map(({ name }) => name)).toEqual(['noteOn 4', 'noteOn 1', 'noteOn 2']);
    expect((heard[2].frame - heard[1].frame) / 44.1).toBeCloseTo(3, 1);
  });

  test('keeps up with the clock on a card that has just opened', () => {
    const { player, heard, play } = open();
    player.send(noteOn(1, 60, 90), performance.now());
    play(10);
    expect(heard.map(({ name }) => name)).toEqual(['noteOn 1']);
  });

  test('lets no note’s end overtake its start', () => {
    const { player, heard, play } = open();
    player.send(noteOn(1, 60, 90), performance.now());
    player.send(noteOff(1, 60), undefined);
    play(30);
    expect(heard.map(({ name }) => name)).toEqual(['noteOn 1', 'noteOff 1']);
  });

  test('gives the card back in silence', () => {
    const { card, play } = open();
    play(6000);
    expect([card.source, card.hasFailed]).toEqual([undefined, false]);
  });

  test('waits for a card that sleeps, and leaves out the notes that it slept through', () => {
    const { player, card, heard, play } = open();
    player.send(noteOn(1, 60, 90), performance.now());
    player.send(noteOff(1, 60), performance.now());
    jest.advanceTimersByTime(12_000);
    player.send(noteOn(2, 60, 90), performance.now());
    play(50);
    expect([card.hasFailed, ...heard.map(({ name }) => name)]).toEqual([false, 'noteOff 1', 'noteOn 2']);
  });

  test('lets the music start only when the card has woken', async () => {
    const { player, play } = open();
    let isReady = false;
    player.getReady({ leads: [], piano: 0, bass: 32 }, false).then(() => (isReady = true));
    await jest.advanceTimersByTimeAsync(8000);
    expect(isReady).toBe(false);
    play(50);
    await jest.advanceTimersByTimeAsync(0);
    expect(isReady).toBe(true);
  });

  test('plays on after the sound server has restarted', () => {
    const { player, card, heard, play } = open();
    card.isDown = true;
    card.source.onFailure();
    play(3000);
    card.isDown = false;
    play(300);
    player.send(noteOn(2, 60, 90), performance.now());
    play(50);
    expect([card.hasFailed, ...heard.map(({ name }) => name)]).toEqual([false, 'noteOn 2']);
  });

  test.each([
    ['never wakes', () => undefined],
    ['stays away', (card) => Object.assign(card, { isDown: true }).source.onFailure()],
  ])('reports a card that %s', (_, befall) => {
    const { card } = open();
    befall(card);
    jest.advanceTimersByTime(30_000);
    expect(card).toMatchObject({ source: undefined, hasFailed: true });
  });
});

describe('a sound server', () => {
  const command = (...numbers) =>
    packet(0xffffffff, Buffer.concat(numbers.map((each) => Buffer.of(76, 0, 0, each >> 8, each & 255))));
  const [CREATED, REQUEST, ERROR] = [command(2, 3, 7, 0, 400), command(61, 0, 7, 40), command(0, 8, 1)];
  let server;
  afterEach(() => void server?.close());

  async function serve(answer) {
    const path = join(scratch(), 'server');
    server = createServer((socket) => socket.on('error', () => undefined).once('data', () => answer(socket)));
    await once(server.listen(path), 'listening');
    return findPulseCard({ PULSE_SERVER: `unix:${path}`, PULSE_COOKIE: `${path}.cookie` });
  }

  test('gets what it asks for, in whatever pieces it asks, until it goes', async () => {
    const [got, sent] = [[], Buffer.concat([CREATED, REQUEST])];
    const expected = Buffer.concat([packet(7, Buffer.alloc(400, 1)), packet(7, Buffer.alloc(40, 1))]);
    const openCard = await serve((socket) => {
      socket.write(sent.subarray(0, -5));
      socket.on('data', (piece) => {
        got.push(piece);
        if (got.length === 1) socket.end(sent.subarray(-5));
      });
    });
    let hasFailed = false;
    const close = openCard(30, {
      render: (frames) => Buffer.alloc(4 * frames, 1),
      onFailure: () => (hasFailed = true),
    });
    await until(() => hasFailed && Buffer.concat(got).length >= expected.length);
    close();
    expect(Buffer.concat(got)).toEqual(expected);
  });

  test('is passed over if it refuses, or is not there', async () => {
    expect(await serve((socket) => socket.write(ERROR))).toBeUndefined();
    expect(await findPulseCard({ XDG_RUNTIME_DIR: scratch(), XDG_CONFIG_HOME: scratch() })).toBeUndefined();
  });
});
