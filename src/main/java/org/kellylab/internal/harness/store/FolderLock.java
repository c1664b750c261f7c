package org.kellylab.internal.harness.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.kellylab.internal.harness.job.Monitor;
import org.kellylab.internal.support.BadInputException;

/** A lock that the operating system releases when its process dies, so that none is ever stale. */
public final class FolderLock implements Closeable {
    private static final int ATTEMPTS = 10;
    private static final long PAUSE_NANOS = 20_000_000;

    private final FileChannel channel;

    private FolderLock(Path file) throws IOException {
        channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    }

    /** Tries for a moment before it refuses, since {@link #isHeld} holds the lock briefly too. */
    public static FolderLock orRefuse(Path file, Path folder, Monitor monitor) throws IOException {
        return acquire(
                        file,
                        ATTEMPTS,
                        unsupported -> monitor.note("this file system has no locks (" + unsupported.getMessage()
                                + "); make sure that nothing else writes to " + folder))
                .orElseThrow(() -> new BadInputException(
                        folder + " is in use by another kelly process; wait for it, or choose another --out"));
    }

    /** Nothing is written, so it works on a folder that may only be read. */
    public static boolean isHeld(Path file) {
        try (FileChannel probe = FileChannel.open(file, StandardOpenOption.READ)) {
            return probe.tryLock(0, Long.MAX_VALUE, true) == null;
        } catch (OverlappingFileLockException heldInThisProcess) {
            return true;
        } catch (IOException missingOrUnsupported) {
            return false;
        }
    }

    /** Empty if the lock is held already. */
    public static Optional<FolderLock> ifFree(Path file) throws IOException {
        return acquire(file, 1, unsupported -> {});
    }

    /** On a file system without locks, tells the listener and goes ahead as if it had the lock. */
    private static Optional<FolderLock> acquire(Path file, int attempts, Consumer<IOException> onUnsupported)
            throws IOException {
        FolderLock lock = new FolderLock(file);
        try {
            for (int attempt = 0; attempt < attempts; attempt++) {
                LockSupport.parkNanos(attempt == 0 ? 0 : PAUSE_NANOS);
                if (lock.channel.tryLock() != null) {
                    return Optional.of(lock);
                }
            }
        } catch (OverlappingFileLockException heldInThisProcess) {
            // Like any other holder.
        } catch (IOException unsupported) {
            onUnsupported.accept(unsupported);
            return Optional.of(lock);
        }
        lock.close();
        return Optional.empty();
    }

    /** Waits for the holder, where the file system has locks. */
    public static FolderLock orWait(Path file) throws IOException {
        FolderLock lock = new FolderLock(file);
        try {
            lock.channel.lock();
        } catch (IOException unsupported) {
            // A run has said so already, and the files are still replaced atomically.
        }
        return lock;
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
