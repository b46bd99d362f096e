// What the speech lab asks of the browser: the microphone, decoding, and the loudspeaker.
// Audio goes from here to a worker of this page, and nowhere else.

(() => {
  /** Files that are not WAV are decoded at this rate. */
  const RATE = 16000;
  /** What to do about each way in which the microphone can fail. */
  const TROUBLES = {
    NotAllowedError:
      "The microphone was refused. Allow it in the browser’s settings for this site (in a course page, open the full lab first), or open an audio file.",
    NotFoundError: "No microphone was found. Plug one in, or open an audio file.",
    NotReadableError: "The microphone could not be started. Close other programs that use it, or open an audio file.",
  };

  /** @type {MediaRecorder | undefined} */
  let recorder;
  /** @type {AudioContext | undefined} */
  let speaker;

  /**
   * Tells Safari what the sound is for. Under its default, the mute switch silences it.
   * @param {"playback" | "play-and-record"} type
   */
  function useSession(type) {
    const { audioSession } = /** @type {{audioSession?: {type: string}}} */ (navigator);
    if (audioSession) audioSession.type = type;
  }

  /** @param {Blob} file */
  const decode = async (file) => new OfflineAudioContext(1, 1, RATE).decodeAudioData(await file.arrayBuffer());

  /**
   * The sound as a WAV file of floating-point samples.
   * @param {AudioBuffer} sound
   */
  function toWav(sound) {
    const { length, numberOfChannels: channels } = sound;
    const samples = new Float32Array(length * channels);
    for (let channel = 0; channel < channels; channel++) {
      const values = sound.getChannelData(channel);
      for (let at = 0; at < length; at++) samples[at * channels + channel] = values[at];
    }
    const words = (/** @type {number[]} */ ...values) => new Uint32Array(values);
    const format = words(16, 3 | (channels << 16), RATE, 4 * channels * RATE, (4 * channels) | (32 << 16));
    const size = samples.byteLength;
    return new Blob(["RIFF", words(36 + size), "WAVEfmt ", format, "data", words(size), samples]);
  }

  /**
   * A worker of its own does this, so that the run on screen goes on.
   * @param {Blob} file
   * @returns {Promise<Uint8Array>}
   */
  async function analyse(file) {
    const wav = await file.arrayBuffer();
    const worker = await hopfieldBoot.startWorker("speech");
    const answer = new Promise((resolve, reject) => {
      worker.onmessage = ({ data }) => (data.features ? resolve(data.features) : reject(data.refusal));
      worker.onerror = () => reject("the recording: the engine stopped on it. Try a shorter one.");
    });
    worker.postMessage({ analyse: wav }, [wav]);
    return answer.finally(() => worker.terminate());
  }

  globalThis.hopfieldSound = {
    async features(file, seconds) {
      // The engine reads WAV itself, so that the page and the command line hear the same.
      if ((await file.slice(8, 12).text()) === "WAVE") return analyse(file);
      const sound = await decode(file).catch(() => {
        throw "the recording: this browser can’t read it as audio. Record it again, or save it as WAV or MP3.";
      });
      if (sound.duration <= seconds) return analyse(toWav(sound));
      const length = Math.ceil(sound.duration * 10) / 10;
      throw `the recording: ${length} seconds is past the limit of ${seconds}. Cut it into shorter pieces.`;
    },

    async record(seconds, started) {
      if (!navigator.mediaDevices?.getUserMedia || typeof MediaRecorder !== "function") {
        throw "This browser offers no microphone here. Open the lab over HTTPS, or open an audio file.";
      }
      // A session for playback has no microphone.
      useSession("play-and-record");
      const audio = { echoCancellation: false, noiseSuppression: false, autoGainControl: false };
      const stream = await navigator.mediaDevices.getUserMedia({ audio }).catch((error) => {
        throw TROUBLES[/** @type {keyof TROUBLES} */ (error.name)] ?? TROUBLES.NotAllowedError;
      });
      /** @type {Blob[]} */
      const pieces = [];
      const own = new MediaRecorder(stream, { audioBitsPerSecond: 128000 });
      const stopped = new Promise((resolve) => own.addEventListener("stop", resolve));
      own.ondataavailable = ({ data }) => pieces.push(data);
      own.start();
      recorder = own;
      const timer = setTimeout(hopfieldSound.stop, 1000 * seconds);
      started();
      await stopped;
      clearTimeout(timer);
      for (const track of stream.getTracks()) track.stop();
      return new Blob(pieces, { type: own.mimeType });
    },

    stop() {
      if (recorder?.state === "recording") recorder.stop();
      speaker?.close();
      speaker = undefined;
    },

    async play(sound, rate) {
      hopfieldSound.stop();
      useSession("playback");
      const own = new AudioContext();
      speaker = own;
      const source = own.createBufferSource();
      const closed = new Promise((resolve) => {
        own.onstatechange = () => own.state === "closed" && resolve(undefined);
      });
      source.onended = () => speaker === own && hopfieldSound.stop();
      if (sound instanceof Blob) {
        source.buffer = await own.decodeAudioData(await sound.arrayBuffer());
      } else {
        const buffer = own.createBuffer(1, sound.length, rate);
        buffer.copyToChannel(sound, 0);
        source.buffer = buffer;
      }
      source.connect(own.destination);
      source.start();
      await closed;
    },
  };
})();
