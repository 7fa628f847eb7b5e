import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { layoutName } from '../../library/layout.ts';
import { chna, ixml, join, littleEndian, wave } from './containers.ts';
import { decode, PICTURE, tones, workspace } from './fixtures.ts';

const { encode, write, measure } = workspace();

/** Channel n is at −10 − 2n dBFS, so that its level tells where it came from. */
const ladder = (count) => Array.from({ length: count }, (_, index) => -10 - 2 * index);
const origins = ({ levelsDbfs }) => levelsDbfs.map((dbfs) => Math.round((-10 - dbfs) / 2) + 0);
const inOrder = (count) => [...Array(count).keys()];

describe('a stated layout', () => {
  const SEVEN_ONE = 'L R C LFE Lrs Rrs Lss Rss';
  test.each([
    ['a.wav', 'FL', 'M', 'mono'],
    ['a.wav', 'FL+FR+LFE', 'L R LFE', 'L,R,LFE'],
    ['a.wav', 'quad', 'L R Ls Rs', 'quad'],
    ['a.caf', '4.0', 'L R C X', 'L,R,C,X'],
    ['a.wv', '4.1', 'L R C LFE X', 'L,R,C,LFE,X'],
    ['a.wav', '5.0(side)', 'L R C Ls Rs', '5.0'],
    ['a.wav', '5.1', 'L R C LFE Ls Rs', '5.1'],
    ['a.wav', '5.1(side)', 'L R C LFE Ls Rs', '5.1'],
    ['a.flac', '5.1', 'L R C LFE Ls Rs', '5.1'],
    ['a.aiff', '5.1', 'L R C LFE Ls Rs', '5.1'],
    ['a.wav', '6.0', 'L R C X Ls Rs', 'L,R,C,X,Ls,Rs'],
    ['a.wav', '7.1', SEVEN_ONE, '7.1'],
    ['a.flac', '7.1', SEVEN_ONE, '7.1'],
    ['a.caf', '7.1', SEVEN_ONE, '7.1'],
    ['a.mov', '7.1', SEVEN_ONE, '7.1'],
    ['a.flac', 'FL+FR+FC+LFE+BL+BR+TFL+TFR', 'L R C LFE Ls Rs Ltf Rtf', 'L,R,C,LFE,Ls,Rs,Ltf,Rtf'],
    ['a.flac', 'FC+LFE', 'C LFE', 'C,LFE'],
    ['a.wav', 'FL+FR+FC+LFE+BL+BR+SL+SR+TFL+TFR+TBL+TBR', `${SEVEN_ONE} Ltf Rtf Ltr Rtr`, '7.1.4'],
    ['a.wv', 'FL+FR+FC+LFE+BL+BR+SL+SR+TFL+TFR+TBL+TBR', `${SEVEN_ONE} Ltf Rtf Ltr Rtr`, '7.1.4'],
  ])('of %s as %s is %s', async (name, layout, roles, expectedName) => {
    const count = roles.split(' ').length;
    const audio = await decode(
      encode(
        name,
        ...tones(ladder(count), 0.5, { layout }),
        ...(name === 'a.mov' ? ['-c:a', 'pcm_s24le'] : []),
      ),
    );
    expect(audio).toMatchObject({ channels: roles.split(' '), notes: [] });
    expect(origins(audio)).toEqual(inOrder(count));
    expect(layoutName(audio.channels)).toBe(expectedName);
  });

  test.each(['a.ogg', 'a.opus', 'a.m4a', 'a.ac3'])(
    'follows the order that %s has of its own',
    async (name) => {
      const audio = await decode(encode(name, ...tones(ladder(6), 2, { layout: '5.1' })));
      expect(audio.channels).toEqual(['L', 'R', 'C', 'LFE', 'Ls', 'Rs']);
      // The codecs low-pass the LFE.
      expect(origins(audio).with(3, 3)).toEqual(inOrder(6));
    },
  );

  test('is obeyed as far as it goes, as in 5.1 with a stereo pair (EBU Tech 3306)', async () => {
    const bytes = readFileSync(encode('pair.wav', ...tones(ladder(8), 0.1, { layout: '7.1' })));
    bytes.writeUInt32LE(0x6000003f, bytes.indexOf('fmt ') + 28);
    expect(await decode(write('pair.wav', bytes))).toMatchObject({
      channels: ['L', 'R', 'C', 'LFE', 'Ls', 'Rs', 'X', 'X'],
      notes: [expect.stringMatching(/6 of its 8 channels.*--layout/)],
    });
  });

  const surround = (name) =>
    readFileSync(encode(name, ...tones(ladder(6), 0.5, { layout: '5.1(side)' }), '-c:a', 'pcm_s16be'));

  test.each(['film.caf', 'film.aiff', 'film.mov'])('is obeyed in film order in %s', async (name) => {
    const bytes = surround(name);
    const [mpeg51A, mpeg51C] = ['00790006', '007b0006'];
    bytes.write(
      mpeg51C,
      bytes.indexOf(mpeg51A, bytes.indexOf(name.endsWith('aiff') ? 'CHAN' : 'chan'), 'hex'),
      'hex',
    );
    const audio = await decode(write(name, bytes));
    expect(audio.channels).toEqual(['L', 'C', 'R', 'Ls', 'Rs', 'LFE']);
    expect(origins(audio)).toEqual(inOrder(6));
    expect(layoutName(audio.channels)).toBe('5.1');
  });

  test('is obeyed when a CAF labels each channel', async () => {
    const bytes = surround('labels.caf');
    const chunk = Buffer.alloc(12 + 12 + 6 * 20);
    chunk.write('chan');
    chunk.writeUInt32BE(chunk.length - 12, 8);
    chunk.writeUInt32BE(6, 20);
    for (const [index, label] of [4, 6, 5, 3, 2, 1].entries()) chunk.writeUInt32BE(label, 24 + index * 20);
    const at = bytes.indexOf('chan');
    const audio = await decode(
      write('labels.caf', Buffer.concat([bytes.subarray(0, at), chunk, bytes.subarray(at + 24)])),
    );
    expect(audio.channels).toEqual(['LFE', 'Rs', 'Ls', 'C', 'R', 'L']);
    expect(origins(audio)).toEqual(inOrder(6));
  });
});

describe('roles in the metadata of a WAV', () => {
  const FILM = 'L C R Ls Rs LFE';
  const ADM_FILM = ['01', '03', '02', '05', '06', '04'].map((id) => `000100${id}`);
  const extensible = (mask, guid) =>
    join(littleEndian(2, 22, 16), littleEndian(4, mask, 1), Buffer.from(guid, 'hex'));
  const SURROUND_MASK = extensible(0x3f, '00001000800000aa00389b71');

  test.each([
    ['iXML', { before: ixml(FILM.split(' ')) }, FILM],
    ['iXML after the audio', { after: ixml(['Left', 'Center', 'Right', 'LS', 'RS', 'Sub']) }, FILM],
    ['iXML beside a mask', { extension: SURROUND_MASK, before: ixml(FILM.split(' ')) }, FILM],
    [
      'iXML with a mix in each name',
      { before: ixml(FILM.split(' ').map((role) => `PM 5.1_${role} v2`)) },
      FILM,
    ],
    ["iXML with Pro Tools' Lf", { before: ixml(['L', 'C', 'R', 'Ls', 'Rs', 'Lf']) }, FILM],
    [
      'iXML that names instruments',
      { extension: SURROUND_MASK, before: ixml(['OH L', 'OH R', 'Kick Sub', 'Vox C', 'Amb Ls', 'Amb Rs']) },
      'L R C LFE Ls Rs',
    ],
    [
      'iXML that names people',
      { extension: SURROUND_MASK, before: ixml('L R Boom Ann Bo C'.split(' ')) },
      'L R C LFE Ls Rs',
    ],
    ['chna', { before: chna(ADM_FILM) }, FILM],
    [
      'chna with two pairs',
      { after: chna(['1c', '1d', '0a', '0b', '01', '02'].map((id) => `000100${id}`)) },
      'Lrs Rrs Lss Rss L R',
    ],
  ])('are used: %s', async (_, options, roles) => {
    const audio = await decode(write('roles.wav', wave(ladder(6), options)));
    expect(audio).toMatchObject({ channels: roles.split(' '), notes: [] });
  });

  test('come too late after the audio of a pipe, and the user is told', () => {
    const input = wave(ladder(6), { extension: SURROUND_MASK, after: ixml(FILM.split(' ')) });
    expect(measure(['-'], { input }).result.notes).toEqual([expect.stringMatching(/too late for a pipe/)]);
  });

  test('are used where a stereo mix follows the surround one, whatever the mask says', async () => {
    const extension = extensible(0x63f, '00001000800000aa00389b71');
    const bytes = wave(ladder(8), { extension, after: ixml(`${FILM} Lt Rt`.split(' ')) });
    expect(await decode(write('eight.wav', bytes))).toMatchObject({
      channels: `${FILM} L R`.split(' '),
      notes: [expect.stringMatching(/stereo mix is counted/)],
    });
  });

  test.each([
    ['Ambisonics', { extension: extensible(0, '2107d3118644c8c1ca000000') }],
    ['Ambisonics', { before: ixml(['W', 'Y', 'Z', 'X']) }],
    ['Ambisonics', { before: chna(['00040001', '00040002', '00040003', '00040004']) }],
    ['ADM objects', { before: chna(['00010001', '00010002', '00031001', '00031002']) }],
  ])('name %s, which are not speakers (case %#)', async (name, options) => {
    const file = write('scene.wav', wave(ladder(4), options));
    await expect(decode(file)).rejects.toThrow(`holds ${name}, not speaker channels`);
    expect((await decode(file, { layout: 'X,X,X,X' })).channels).toHaveLength(4);
  });
});

test('Ambisonics is named in Opus and in CAF too', async () => {
  const opus = encode(
    'scene.opus',
    ...tones(ladder(4), 0.5, { layout: 'ambisonic 1' }),
    '-mapping_family',
    '2',
  );
  await expect(decode(opus)).rejects.toThrow(/holds Ambisonics/);
  const caf = readFileSync(encode('scene.caf', ...tones(ladder(4), 0.1, { layout: 'quad' })));
  caf.writeUInt16BE(190, caf.indexOf('chan') + 12);
  await expect(decode(write('scene.caf', caf))).rejects.toThrow(/holds Ambisonics/);
});

describe('with no stated layout', () => {
  const unstated = (count) =>
    encode('unstated.wav', ...tones(ladder(count), 0.1), '-af', `pan=${count}C|c0=c0`);

  test.each([
    [5, 'L R C Ls Rs'],
    [6, 'L R C LFE Ls Rs'],
    [8, 'L R C LFE Lrs Rrs Lss Rss'],
  ])('%i channels are %s, and the user is told', async (count, roles) => {
    const { channels, notes } = await decode(unstated(count));
    expect(channels.join(' ')).toBe(roles);
    expect(notes).toEqual([expect.stringMatching(new RegExp(`assumed ${roles}.*--layout`))]);
  });

  test('an unusual count is weighted equally', async () => {
    expect(await decode(unstated(9))).toMatchObject({
      channels: Array(9).fill('X'),
      notes: [expect.stringMatching(/equal weights/)],
    });
  });

  test('more than 16 channels are refused', async () => {
    await expect(decode(unstated(17))).rejects.toThrow(/17 channels; 1 to 16/);
  });
});

describe('a chosen layout', () => {
  const six = () => encode('six.wav', ...tones(ladder(6), 0.1, { layout: '5.1' }));

  test('overrides the stated one', async () => {
    expect((await decode(six(), { layout: 'l,c,r,ls,rs,lfe' })).channels).toEqual([
      'L',
      'C',
      'R',
      'Ls',
      'Rs',
      'LFE',
    ]);
  });

  test('must fit, and must be a layout', async () => {
    await expect(decode(six(), { layout: 'stereo' })).rejects.toThrow(/has 6 channels, but the layout has 2/);
    await expect(decode(six(), { layout: 'constructor' })).rejects.toThrow(/none of mono, stereo/);
  });
});

describe('several streams', () => {
  const mux = (name, inputs, ...args) =>
    encode(
      name,
      ...inputs.flat(),
      ...inputs.flatMap((_, index) => ['-map', `${index}`]),
      '-c:a',
      'pcm_s24le',
      ...args,
    );
  const broadcast = () => mux('eight.mxf', [PICTURE, ...ladder(8).map((dbfs) => tones([dbfs]))]);

  test('need a choice, and the message says what to pass', async () => {
    await expect(decode(broadcast())).rejects.toThrow(/8 mono audio streams.*--streams 1,2/);
  });

  test('are joined in the order chosen', async () => {
    const file = broadcast();
    const pair = await decode(file, { streams: [8, 2] });
    expect(pair).toMatchObject({ channels: ['L', 'R'], seconds: 2, notes: [] });
    expect(pair.levelsDbfs).toEqual([expect.closeTo(-24, 3), expect.closeTo(-12, 3)]);
    const surround = await decode(file, { streams: [3, 4, 5, 6, 7, 8] });
    expect(origins(surround)).toEqual([2, 3, 4, 5, 6, 7]);
    expect(surround.notes[0]).toMatch(/assumed L R C LFE Ls Rs/);
    expect(origins(await decode(file, { streams: [5] }))).toEqual([4]);
    await expect(decode(file, { streams: [1, 9] })).rejects.toThrow(/no audio stream 9: it has 8/);
  });

  test('keep their own labels', async () => {
    const inputs = ['LFE', 'FR', 'FL'].map((layout, index) => tones([ladder(3)[index]], 1, { layout }));
    const audio = await decode(mux('labelled.mov', inputs), { streams: [1, 2, 3] });
    expect(audio.channels).toEqual(['LFE', 'R', 'L']);
    expect(origins(audio)).toEqual([0, 1, 2]);
  });

  test('or the roles that their titles name', async () => {
    const titles = ['C', 'Ls', 'LFE'].flatMap((title, index) => [`-metadata:s:${index}`, `title=${title}`]);
    const file = mux(
      'titled.mka',
      ladder(3).map((dbfs) => tones([dbfs], 0.5)),
      ...titles,
    );
    expect((await decode(file, { streams: [1, 2, 3] })).channels).toEqual(['C', 'Ls', 'LFE']);
  });

  test.each(['flac', 'pcm_s24le'])('are not 7.1 for being 5.1 and stereo, in %s', async (codec) => {
    const file = mux(
      'two-mixes.mka',
      [tones(ladder(6), 0.5, { layout: '5.1' }), tones([-9, -9], 0.5)],
      '-c:a',
      codec,
    );
    expect(await decode(file, { streams: [1, 2] })).toMatchObject({
      channels: ['L', 'R', 'C', 'LFE', 'Ls', 'Rs', 'L', 'R'],
      notes: [expect.stringMatching(/stereo mix is counted with the other channels/)],
    });
  });

  test('run to the end of the longest', async () => {
    const audio = await decode(mux('uneven.mka', [tones([-10], 1), tones([-10, -20], 4)]), {
      streams: [1, 2],
    });
    expect(audio.seconds).toBe(4);
    expect(audio.levelsDbfs).toEqual([-16.02, -10, -20].map((dbfs) => expect.closeTo(dbfs, 2)));
  });

  test('are never resampled to match', async () => {
    const file = mux('rates.mka', [tones([-10]), tones([-10], 2, { rate: 44_100 })]);
    await expect(decode(file, { streams: [1, 2] })).rejects.toThrow(/48 kHz and 44.1 kHz/);
  });
});
