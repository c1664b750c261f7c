package org.kellylab.internal.harness.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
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

    /** Refuses if another process holds the lock for longer than a look by {@link #isHeld} takes. */
    public static FolderLock orRefuse(Path file, Path folder, Monitor monitor) throws IOException {
        FolderLock lock = new FolderLock(file);
        try {
            for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
                if (lock.channel.tryLock() != null) {
                    return lock;
                }
                LockSupport.parkNanos(PAUSE_NANOS);
            }
        } catch (OverlappingFileLockException heldInThisProcess) {
            // Refused below, like any other holder.
        } catch (IOException unsupported) {
            monitor.note("this file system has no locks (" + unsupported.getMessage()
                    + "); make sure that nothing else writes to " + folder);
            return lock;
        }
        lock.close();
        throw new BadInputException(
                folder + " is in use by another kelly process; wait for it, or choose another --out");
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

    /** Empty if another holds the lock. */
    public static Optional<FolderLock> ifFree(Path file) throws IOException {
        FolderLock lock = new FolderLock(file);
        try {
            if (lock.channel.tryLock() != null) {
                return Optional.of(lock);
            }
        } catch (OverlappingFileLockException heldInThisProcess) {
            // Like any other holder.
        } catch (IOException unsupported) {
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
