package dipolej.run;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Threads that share out a loop. The caller works too and waits only for begun items, so loops may nest. */
final class Workers implements AutoCloseable {
    private final int helpers;
    private final ExecutorService pool;

    Workers(int threads) {
        helpers = threads - 1;
        pool = Executors.newFixedThreadPool(Math.max(1, helpers), task -> {
            Thread thread = new Thread(task, "DipoleJ worker");
            thread.setDaemon(true);
            return thread;
        });
    }

    void forEach(int count, IntConsumer body) {
        if (count <= 1 || helpers == 0) {
            IntStream.range(0, count).forEach(body);
            return;
        }
        Loop loop = new Loop(count, body);
        for (int i = Math.min(helpers, count - 1); i > 0; i--) {
            pool.execute(loop);
        }
        loop.run();
        loop.finish();
    }

    @Override
    public void close() {
        pool.shutdown();
    }

    private static final class Loop implements Runnable {
        private final int count;
        private final IntConsumer body;
        private final AtomicInteger next = new AtomicInteger();
        private final CountDownLatch remaining;
        private final AtomicReference<Throwable> failure = new AtomicReference<>();

        Loop(int count, IntConsumer body) {
            this.count = count;
            this.body = body;
            remaining = new CountDownLatch(count);
        }

        @Override
        public void run() {
            for (int item = next.getAndIncrement(); item < count; item = next.getAndIncrement()) {
                try {
                    if (failure.get() == null) {
                        body.accept(item);
                    }
                } catch (RuntimeException | Error e) {
                    failure.compareAndSet(null, e);
                } finally {
                    remaining.countDown();
                }
            }
        }

        /** Waits through interrupts, because an item still running may hold native memory that is about to be freed. */
        void finish() {
            boolean interrupted = false;
            while (remaining.getCount() > 0) {
                try {
                    remaining.await();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
            Throwable thrown = failure.get();
            if (thrown instanceof Error error) {
                throw error;
            }
            if (thrown instanceof RuntimeException exception) {
                throw exception;
            }
        }
    }
}
